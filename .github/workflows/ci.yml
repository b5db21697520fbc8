name: CI

on:
  push:
    branches: [main]
    tags: ['v*']
  pull_request:
  # To make and try the packages without a release.
  workflow_dispatch:

permissions:
  contents: read

env:
  GIMP_DOWNLOADS: https://download.gimp.org/gimp/v3.2
  GIMP_VERSION: 3.2.6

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

  cross-build:
    if: github.ref_type == 'tag' || github.event_name == 'workflow_dispatch'
    needs: check
    runs-on: ubuntu-latest
    container: {image: 'debian:12', options: --privileged}
    steps:
      - run: apt-get update && apt-get install -y --no-install-recommends git ca-certificates
      - uses: actions/checkout@v4
      - run: git config --global --add safe.directory "$PWD" && tools/cross/test windows
      - uses: actions/upload-artifact@v4
        with: {name: untried-windows, path: dist}

  # Each of the next jobs uploads a package as passed-SYSTEM in its last step, and so only if it passed.
  linux:
    if: github.ref_type == 'tag' || github.event_name == 'workflow_dispatch'
    needs: check
    runs-on: ubuntu-latest
    container: {image: 'debian:12', options: --privileged}
    steps:
      - run: apt-get update && apt-get install -y --no-install-recommends git ca-certificates
      - uses: actions/checkout@v4
      - run: git config --global --add safe.directory "$PWD"
      - run: tools/package
      - run: tools/in-debian 13 tools/package
      - run: tools/packaging/try-in-fresh-root 12 13
      - uses: actions/upload-artifact@v4
        with: {name: passed-linux, path: dist}

  windows:
    needs: cross-build
    runs-on: windows-latest
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with: {python-version: '3.13'}
      - run: python -m pip install pillow
      - uses: actions/download-artifact@v4
        with: {name: untried-windows, path: dist}
      - name: Install GIMP, and have it make its settings folder
        run: |
          curl.exe --fail --location --retry 3 --output setup.exe `
            "$env:GIMP_DOWNLOADS/windows/gimp-$env:GIMP_VERSION-setup.exe"
          Start-Process -Wait .\setup.exe '/VERYSILENT /SUPPRESSMSGBOXES /NORESTART /ALLUSERS'
          & "$env:ProgramFiles\GIMP 3\bin\gimp-console-3.exe" --no-interface --no-data --no-fonts `
            --batch-interpreter=plug-in-script-fu-eval --batch '(gimp-version)' --quit
      - name: Install Planish
        run: |
          Expand-Archive (Get-Item dist\*.zip) unpacked
          Set-Location (Get-Item unpacked\*)
          '' | .\install.cmd
      - name: Denoise a photo
        run: >-
          python tests/installed/main_job.py "$env:ProgramFiles\GIMP 3\bin\gimp-console-3.exe"
          "$env:LOCALAPPDATA\Programs\Planish\planish-batch.exe"
      - uses: actions/upload-artifact@v4
        with: {name: passed-windows, path: dist}

  macos:
    if: github.ref_type == 'tag' || github.event_name == 'workflow_dispatch'
    needs: check
    strategy:
      fail-fast: false
      matrix:
        include:
          - {runner: macos-15, architecture: arm64}
          - {runner: macos-15-intel, architecture: x86_64}
    runs-on: ${{ matrix.runner }}
    timeout-minutes: 90
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with: {python-version: '3.13'}
      - run: python -m pip install markdown pillow
      - run: brew install cmake gettext libtiff meson nasm pkgconf
      - name: Install GIMP
        run: |
          curl --fail --location --retry 3 --output "$RUNNER_TEMP/gimp.dmg" \
            "$GIMP_DOWNLOADS/macos/gimp-$GIMP_VERSION-${{ matrix.architecture }}.dmg"
          hdiutil attach -nobrowse -mountpoint "$RUNNER_TEMP/gimp" "$RUNNER_TEMP/gimp.dmg"
          ditto "$RUNNER_TEMP/gimp/GIMP.app" /Applications/GIMP.app
      - run: tools/package-macos
      - name: Install Planish
        run: |
          tar -x -f dist/*.tar.gz -C "$RUNNER_TEMP"
          sh "$RUNNER_TEMP"/planish-*/install
      - name: Denoise a photo
        run: >-
          python tests/installed/main_job.py /Applications/GIMP.app/Contents/MacOS/gimp-console
          "$HOME/.local/bin/planish-batch"
      - uses: actions/upload-artifact@v4
        with:
          name: passed-macos-${{ matrix.architecture }}
          path: dist

  # A failure on Windows or macOS keeps only that system's package back.
  release:
    if: ${{ !cancelled() && github.ref_type == 'tag' && needs.linux.result == 'success' }}
    needs: [linux, windows, macos]
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v4
        with: {pattern: 'passed-*', merge-multiple: true, path: dist}
      - run: gh release create "$GITHUB_REF_NAME" dist/* --repo "$GITHUB_REPOSITORY" --generate-notes
        env:
          GH_TOKEN: ${{ github.token }}
