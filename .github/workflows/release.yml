# Builds the wheels, the source distribution and the binaries. A tag also drafts a release of them.
name: Release

on:
  push:
    tags: ["v*"]
  workflow_dispatch:

permissions:
  contents: read

jobs:
  build:
    strategy:
      fail-fast: false
      matrix:
        include:
          # The Linux binaries are static, so that they run on any distribution.
          - { os: ubuntu-24.04, binary: x86_64-unknown-linux-musl }
          - { os: ubuntu-24.04-arm, binary: aarch64-unknown-linux-musl }
          - { os: macos-15-intel, binary: x86_64-apple-darwin }
          - { os: macos-15, binary: aarch64-apple-darwin }
          - { os: windows-2025, binary: x86_64-pc-windows-msvc, suffix: .exe }
    runs-on: ${{ matrix.os }}
    timeout-minutes: 45
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: "3.11"
      # This comes first, since the wheel's container leaves files that only root may change.
      - name: Build and try the binary
        env:
          TARGET: ${{ matrix.binary }}
          BINARY: gata${{ matrix.suffix }}
        run: |
          rustup target add "$TARGET"
          cargo build --release --locked --package gata-cli --target "$TARGET"
          "target/$TARGET/release/$BINARY" solve examples/sauces.json
          mkdir dist
          tar -czf "dist/gata-$TARGET.tar.gz" README.md docs examples -C "target/$TARGET/release" "$BINARY"
      - name: Build the wheel
        uses: PyO3/maturin-action@v1
        with:
          args: --release --locked --out dist
          manylinux: auto
      - name: Test the wheel
        run: |
          python -m pip install dist/*.whl --requirement python/tests/requirements.txt
          python -m pytest
      - uses: actions/upload-artifact@v4
        with:
          name: ${{ matrix.binary }}
          path: dist

  sdist:
    runs-on: ubuntu-24.04
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: "3.11"
      - name: Build and try the source distribution
        run: |
          python -m pip install maturin
          maturin sdist --out dist
          python -m pip install dist/*.tar.gz
          gata solve examples/sauces.json
      - uses: actions/upload-artifact@v4
        with:
          name: sdist
          path: dist

  release:
    if: github.ref_type == 'tag'
    needs: [build, sdist]
    runs-on: ubuntu-24.04
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v4
        with:
          path: dist
          merge-multiple: true
      - env:
          GH_TOKEN: ${{ github.token }}
        run: gh release create "$GITHUB_REF_NAME" dist/* --repo "$GITHUB_REPOSITORY" --draft --generate-notes
