# echo "POSTGRES_PASSWORD=$(openssl rand -hex 24)" > .env
# docker compose up --build --scale worker=4

x-aeroelastic: &aeroelastic
  build: .
  restart: unless-stopped
  stop_grace_period: 30s
  depends_on:
    postgres:
      condition: service_healthy
  environment:
    ConnectionStrings__Postgres: Host=postgres;Database=aeroelastic;Username=aeroelastic;Password=${POSTGRES_PASSWORD:?Set POSTGRES_PASSWORD, for example in .env};GSS Encryption Mode=Disable
    Aeroelastic__SolverThreads: ${SOLVER_THREADS:-}

services:
  api:
    <<: *aeroelastic
    command: [serve, --workers, "0"]
    ports:
      # The API has no access control, so only this machine may reach it.
      - 127.0.0.1:5080:8080
    healthcheck:
      test: [CMD, curl, --fail, --silent, "http://localhost:8080/health/ready"]
      interval: 10s

  worker:
    <<: *aeroelastic
    command: [worker, --workers, "1"]

  postgres:
    image: postgres:17
    restart: unless-stopped
    environment:
      POSTGRES_USER: aeroelastic
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?Set POSTGRES_PASSWORD, for example in .env}
    volumes:
      - postgres:/var/lib/postgresql/data
    healthcheck:
      # Over TCP, because the server that sets up a new database listens only on its socket.
      test: [CMD, pg_isready, --host, 127.0.0.1, --username, aeroelastic]
      interval: 2s
      retries: 30

volumes:
  postgres:
