#!/usr/bin/env bash
# Writes the migrations for both stores after a change to the tables: scripts/add-migration.sh NAME
set -euo pipefail
cd "$(dirname "$0")/.."

name=${1:?Give the migration a name, such as AddOwners.}
dotnet tool restore
dotnet restore Aeroelastic.Jobs
for store in Sqlite Postgres; do
  dotnet ef migrations add "$name" --project Aeroelastic.Jobs --context "${store}Database" --output-dir "Storage/Migrations/$store"
done
