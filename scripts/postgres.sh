# shellcheck shell=bash
# A throwaway PostgreSQL server on loopback. Needs common.sh.

postgres_bin=
postgres_home=

# Debian keeps the server's programs off the PATH.
find_postgres() {
  local initdb
  for initdb in "$(command -v initdb)" /usr/lib/postgresql/*/bin/initdb; do
    if [[ -x $initdb ]]; then
      postgres_bin=$(dirname "$initdb")
    fi
  done
  [[ -n $postgres_bin ]]
}

# PostgreSQL refuses to run as root.
as_postgres_owner() {
  if ((EUID == 0)); then
    (cd / && PATH=$PATH:/sbin:/usr/sbin runuser -u nobody -- "$@")
  else
    "$@"
  fi
}

# Exports the connection string as AEROELASTIC_TEST_POSTGRES. The caller runs stop_postgres on exit.
start_postgres() {
  find_postgres || { install_package postgresql postgresql-server && find_postgres; } ||
    fail "The tests need PostgreSQL's server, which could not be installed. On Debian or Ubuntu: sudo apt-get install postgresql"

  local password port
  password=$(od -An -N16 -tx1 /dev/urandom | tr -d ' \n')
  # Not under TMPDIR, which the server's user may be unable to enter.
  postgres_home=$(mktemp -d /tmp/aeroelastic-postgres.XXXXXX)
  echo "$password" >"$postgres_home/password"
  if ((EUID == 0)); then
    chown -R nobody "$postgres_home"
  fi

  as_postgres_owner "$postgres_bin/initdb" --pgdata "$postgres_home/data" --username aeroelastic --pwfile "$postgres_home/password" \
    --auth scram-sha-256 --encoding UTF8 --no-locale --no-sync >/dev/null

  # Only binding a port shows that it is free.
  for _ in {1..10}; do
    port=$((20000 + RANDOM % 10000))
    if as_postgres_owner "$postgres_bin/pg_ctl" start --pgdata "$postgres_home/data" --log "$postgres_home/log" --wait \
      --options "-p $port -c listen_addresses=127.0.0.1 -c unix_socket_directories= -c fsync=off" >/dev/null 2>&1; then
      export AEROELASTIC_TEST_POSTGRES="Host=127.0.0.1;Port=$port;Database=postgres;Username=aeroelastic;Password=$password"
      say "Started a throwaway PostgreSQL on port $port."
      return
    fi
  done
  fail "PostgreSQL did not start: $(tail -n 5 "$postgres_home/log")"
}

stop_postgres() {
  if [[ -n $postgres_home ]]; then
    as_postgres_owner "$postgres_bin/pg_ctl" stop --pgdata "$postgres_home/data" --mode immediate >/dev/null 2>&1 || true
    rm -rf "$postgres_home"
  fi
}
