#!/usr/bin/env bash
# Packs the .NET tool, installs it outside the checkout and solves an example with it.
set -euo pipefail
cd "$(dirname "$0")/.."
source scripts/common.sh

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

dotnet pack Aeroelastic.Api --output "$scratch/feed" --disable-build-servers --verbosity quiet
cd "$scratch"
dotnet tool install aeroelastic --tool-path tool --source "$scratch/feed" >/dev/null
tool/aeroelastic examples goland-flutter | tool/aeroelastic run -
