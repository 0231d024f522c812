#!/usr/bin/env bash
# Fails if the working tree breaks the Go API of the first release.
set -euo pipefail
cd "$(dirname "$0")/.."

release=e38e7e55c4fd463d7facfb9e4b83915b1f6cdacf
apidiff_version=v0.0.0-20261211212107-2c960c75c82f

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

if ! git cat-file -e "$release" 2>/dev/null; then
  echo "$0: this clone lacks the release $release: run git fetch --unshallow" >&2
  exit 1
fi
mkdir "$scratch/release"
git archive "$release" | tar -x -C "$scratch/release"

GOBIN=$scratch go install "golang.org/x/exp/cmd/apidiff@$apidiff_version"
module=$(go list -m)
(cd "$scratch/release" && "$scratch/apidiff" -m -w "$scratch/release.api" "$module")

# apidiff exits with 0 whatever it finds.
breaks=$("$scratch/apidiff" -m -incompatible "$scratch/release.api" "$module" 2> >(grep -v '^Ignoring internal package' >&2))
if [[ -n $breaks ]]; then
  printf 'These changes break the Go API of release %.7s:\n%s\n' "$release" "$breaks" >&2
  exit 1
fi
printf 'The Go API of release %.7s still holds.\n' "$release"
