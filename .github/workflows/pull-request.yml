# The quick checks of a change. `.ci/run` has all checks, and takes longer.
name: Pull request

on: pull_request

permissions:
  contents: read

concurrency:
  group: ${{ github.ref }}
  cancel-in-progress: true

jobs:
  check:
    strategy:
      fail-fast: false
      matrix:
        system: [ubuntu-latest, windows-latest, macos-latest]
    runs-on: ${{ matrix.system }}
    steps:
      - uses: actions/checkout@v7
      # A newer clippy has new lints, so this is the version that Cargo.toml names.
      - run: rustup toolchain install 1.95 --profile default --no-self-update && rustup default 1.95
      - uses: Swatinem/rust-cache@v2
      - run: cargo clippy --release --locked -- -D warnings
      - if: runner.os == 'Linux'
        run: cargo fmt --check --all && cargo test --release --locked
