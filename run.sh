#!/usr/bin/env bash
# Builds Aeroelastic and serves it on loopback. Arguments go to the program: ./run.sh --urls http://127.0.0.1:8000
set -euo pipefail
root=$(cd "$(dirname "$0")" && pwd)
# shellcheck source=scripts/common.sh
source "$root/scripts/common.sh"

(
  cd "$root"
  need_dotnet
  want_openblas
  build Aeroelastic.Api
)
exec dotnet "$root/Aeroelastic.Api/bin/Release/net10.0/aeroelastic.dll" "$@"
