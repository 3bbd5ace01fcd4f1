# For a tag such as v0.2.0: the site on Pages, and on the release's page the site's ZIP file, and an archive and a Python
# wheel for each system. If one system fails, "Re-run failed jobs" adds its files to the release.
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
  version:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v7
      - run: scripts/check-version "$TAG"
        env:
          TAG: ${{ github.ref_type == 'tag' && github.ref_name || '' }}

  site:
    needs: version
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v7
      - run: rustup update stable --no-self-update && rustup target add wasm32-unknown-unknown
      - run: scripts/package site
      - uses: actions/upload-artifact@v7
        with:
          name: archive-site
          path: target/dist/*
          overwrite: true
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
    outputs:
      address: ${{ steps.deploy.outputs.page_url }}
    steps:
      - id: deploy
        uses: actions/deploy-pages@v5

  # The programs and the wheels wait for the site's address. If no site was published, they are built without an address.
  archive:
    needs: [version, pages]
    if: ${{ !cancelled() && needs.version.result == 'success' }}
    strategy:
      fail-fast: false
      matrix:
        system: [ubuntu-24.04, windows-latest, macos-latest, macos-15-intel]
    runs-on: ${{ matrix.system }}
    env:
      HUDDLE_SITE: ${{ needs.pages.outputs.address }}
    steps:
      - uses: actions/checkout@v7
      - if: runner.os == 'Linux'
        uses: mamba-org/setup-micromamba@v2
      - run: rustup update stable --no-self-update
      - run: scripts/package
      - uses: actions/upload-artifact@v7
        with:
          name: archive-${{ matrix.system }}
          path: target/dist/*
          overwrite: true

  wheel:
    needs: [version, pages]
    if: ${{ !cancelled() && needs.version.result == 'success' }}
    strategy:
      fail-fast: false
      matrix:
        system: [ubuntu-24.04, windows-latest, macos-latest, macos-15-intel]
    runs-on: ${{ matrix.system }}
    env:
      HUDDLE_SITE: ${{ needs.pages.outputs.address }}
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-python@v6
        with:
          python-version: "3.12"
      # On Linux it builds in an old system, so that the wheel installs on clusters too.
      - uses: PyO3/maturin-action@v1
        with:
          args: --release --manifest-path python/Cargo.toml --out target/dist
          manylinux: "2_28"
          docker-options: -e HUDDLE_SITE
      - run: pip install target/dist/*.whl && python -c "import huddle; print(huddle.run(robots=5, seconds=10))"
      - uses: actions/upload-artifact@v7
        with:
          name: archive-wheel-${{ matrix.system }}
          path: target/dist/*
          overwrite: true

  release:
    needs: [version, site, archive, wheel]
    # The systems that did build are released even if another failed.
    if: ${{ !cancelled() && needs.version.result == 'success' && github.event_name == 'push' }}
    runs-on: ubuntu-latest
    permissions:
      contents: write
    env:
      GH_TOKEN: ${{ github.token }}
      GH_REPO: ${{ github.repository }}
    steps:
      - uses: actions/download-artifact@v8
        with:
          pattern: archive-*
          merge-multiple: true
      - run: gh release view "$GITHUB_REF_NAME" || gh release create "$GITHUB_REF_NAME" --generate-notes
      - run: gh release upload "$GITHUB_REF_NAME" --clobber huddle*
