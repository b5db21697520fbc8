name: CI

on:
  push:
    branches: [main]
    tags: ['v*']
  pull_request:

permissions:
  contents: read

jobs:
  check:
    strategy:
      matrix: {checks: ['', address thread]}
    runs-on: ubuntu-latest
    # Privileged, as the scripts make and enter a Debian 13 root.
    container: {image: 'debian:12', options: --privileged}
    steps:
      - run: apt-get update && apt-get install -y --no-install-recommends git ca-certificates
      - uses: actions/checkout@v4
      - run: git config --global --add safe.directory "$PWD" && .ci/run ${{ matrix.checks }}

  package:
    if: github.ref_type == 'tag'
    needs: check
    runs-on: ubuntu-latest
    container: {image: 'debian:12', options: --privileged}
    steps:
      - run: apt-get update && apt-get install -y --no-install-recommends git ca-certificates
      - uses: actions/checkout@v4
      - run: git config --global --add safe.directory "$PWD"
      - run: tools/package
      - run: tools/in-debian 13 tools/package
      - run: tools/package-windows
      - run: tools/cross/test windows
      - uses: actions/upload-artifact@v4
        with: {name: packages, path: dist}

  release:
    needs: package
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v4
        with: {name: packages, path: dist}
      - run: gh release create "$GITHUB_REF_NAME" dist/* --repo "$GITHUB_REPOSITORY" --generate-notes
        env:
          GH_TOKEN: ${{ github.token }}
