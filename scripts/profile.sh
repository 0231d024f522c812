#!/usr/bin/env bash
# Renews cmd/cptp/release.pgo, the profile that guides the compiler in a release, from generated instances.
set -euo pipefail
cd "$(dirname "$0")/.."
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
go build -o "$scratch/cptp" ./cmd/cptp

count=0
while IFS='|' read -r shape command; do
  read -ra shape <<<"$shape"
  read -ra command <<<"$command"
  count=$((count + 1))
  for seed in 1 2 3 4; do
    "$scratch/cptp" generate "${shape[@]}" --seed "$seed" --out "$scratch/$count-$seed.vrp"
  done
  "$scratch/cptp" batch "$scratch/$count"-*.vrp "${command[@]}" --time-limit 2s --quiet \
    --out "$scratch/$count.csv" --cpuprofile "$scratch/$count.prof" >/dev/null
done <<END
--nodes 200 --prizes duals --layout mixed | --vary engine=auto,labeling,branchcut
--nodes 500 | --engine auto
--nodes 300 --layout clustered --capacity 100000 --max-length 400 | --free-travel
--nodes 100 --windows wide | --engine auto
--nodes 70 --prizes none | --problem cvrp
--nodes 100 --prizes none --windows wide | --problem cvrp
END
go tool pprof -proto "$scratch"/*.prof >cmd/cptp/release.pgo
