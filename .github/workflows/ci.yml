name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

concurrency:
  group: ${{ github.workflow }}-${{ github.ref }}
  cancel-in-progress: true

jobs:
  checks:
    runs-on: ubuntu-latest
    # .ci/run installs packages of Debian 12. Keep the Rust version at the one that
    # bench/figures.txt names, because another compiler moves the figures.
    container: rust:1.95.0-bookworm
    timeout-minutes: 90
    steps:
      - uses: actions/checkout@v4
      - name: Let git read a checkout that another user owns
        run: git config --global --add safe.directory "$GITHUB_WORKSPACE"
      - name: Install the oldest Rust that the crates support
        run: rustup toolchain install 1.85 --profile minimal --no-self-update
      - run: .ci/run
