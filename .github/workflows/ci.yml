name: CI

on: [push, pull_request]

permissions:
  contents: read

jobs:
  ci:
    runs-on: ubuntu-latest
    container: debian:12
    timeout-minutes: 60
    steps:
      # Without git, the checkout would be a tarball with no history.
      - run: apt-get update -qq && apt-get install -y -qq --no-install-recommends ca-certificates git
      - uses: actions/checkout@v4
        with:
          fetch-depth: 0
      - run: git config --global --add safe.directory "$GITHUB_WORKSPACE"
      - run: .ci/run

  cross:
    runs-on: ubuntu-latest
    container: debian:12
    timeout-minutes: 30
    strategy:
      matrix:
        platform: [x86, aarch64, windows]
    steps:
      - uses: actions/checkout@v4
      - run: tests/platforms/run ${{ matrix.platform }}
