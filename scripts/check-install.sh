#!/usr/bin/env bash
# Checks the committed project as a user gets it: cloned from a git URL and
# installed, as a bare binary, and imported by another module.
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"

git -c advice.detachedHead=false clone --quiet "file://$root" clone
(cd clone && GOBIN=$scratch/bin go install ./cmd/cptp)
cp clone/samples/rich-100.vrp .

mkdir user
cat >user/main.go <<'END'
package main

import (
	"context"
	"fmt"
	"log"

	"github.com/prizetour/prizetour/cptp"
	"github.com/prizetour/prizetour/format"
)

func main() {
	inst, err := format.ReadFile("../rich-100.vrp")
	if err != nil {
		log.Fatal(err)
	}
	res, err := cptp.Solve(context.Background(), inst, cptp.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("\"objective\": %v,\n", res.Objective)
}
END
objective=$(
  cd user
  go mod init example.com/user 2>/dev/null
  go mod edit -require github.com/prizetour/prizetour@v0.0.0 -replace github.com/prizetour/prizetour=../clone
  cp ../clone/go.sum .
  go run -mod=mod .
)

rm -rf clone
bin/cptp solve rich-100.vrp --json >result.json
grep -qF '"status": "optimal"' result.json
grep -qF "$objective" result.json
echo "The installed program and an importing module agree on $objective"
