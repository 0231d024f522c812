name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  check:
    runs-on: ubuntu-latest
    container: golang:1.26-bookworm
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v4
        with:
          fetch-depth: 0 # The Go API is compared with earlier releases.
      - run: git config --global --add safe.directory "$GITHUB_WORKSPACE"
      - run: .ci/run
