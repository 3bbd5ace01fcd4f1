# For a tag such as v0.2.0: an archive and a Python wheel for each system on the release's page, and the site on Pages.
# Started by hand, it is a trial: it builds the same, keeps that as the run's artifacts, and publishes nothing.
name: Release

on:
  push:
    tags: ["v*"]
  workflow_dispatch:

defaults:
  run:
    shell: bash

jobs:
  archive:
    strategy:
      fail-fast: false
      matrix:
        system: [ubuntu-24.04, windows-latest, macos-latest, macos-15-intel]
    runs-on: ${{ matrix.system }}
    steps:
      - uses: actions/checkout@v7
      - run: rustup update stable --no-self-update
      - run: scripts/package
      - uses: actions/upload-artifact@v7
        with:
          name: archive-${{ matrix.system }}
          path: target/dist/*

  wheel:
    strategy:
      fail-fast: false
      matrix:
        system: [ubuntu-24.04, windows-latest, macos-latest, macos-15-intel]
    runs-on: ${{ matrix.system }}
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-python@v6
        with:
          python-version: "3.12"
      # On Linux it builds in an old system, so that the wheel installs on clusters too.
      - uses: PyO3/maturin-action@v1
        with:
          args: --release --manifest-path python/Cargo.toml --features rigid --out target/dist
          manylinux: "2_28"
      - run: pip install target/dist/*.whl && python -c "import huddle; print(huddle.run(robots=5, seconds=10))"
      - uses: actions/upload-artifact@v7
        with:
          name: archive-wheel-${{ matrix.system }}
          path: target/dist/*

  release:
    needs: [archive, wheel]
    # The systems that did build are released even if another failed.
    if: ${{ !cancelled() && github.event_name == 'push' }}
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v8
        with:
          pattern: archive-*
          merge-multiple: true
      - run: gh release create "$GITHUB_REF_NAME" --repo "$GITHUB_REPOSITORY" --generate-notes huddle*
        env:
          GH_TOKEN: ${{ github.token }}

  site:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v7
      - run: rustup update stable --no-self-update && rustup target add wasm32-unknown-unknown
      - run: scripts/build-site
      - uses: actions/upload-pages-artifact@v5
        with:
          path: target/site

  pages:
    needs: site
    if: github.event_name == 'push'
    runs-on: ubuntu-latest
    environment: github-pages
    permissions:
      pages: write
      id-token: write
    steps:
      - uses: actions/deploy-pages@v5
