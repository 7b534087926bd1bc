name: Release
on:
  push:
    tags: ["v*"]
permissions:
  contents: read
jobs:
  build:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-24.04, ubuntu-24.04-arm, macos-15, macos-15-intel, windows-2025]
    runs-on: ${{ matrix.os }}
    steps:
      - uses: actions/checkout@v6
      - run: rustup update stable
      - if: runner.os == 'Linux'
        run: sudo apt-get update && sudo apt-get install -y guile-3.0 python3-venv
      - if: runner.os == 'macOS'
        run: brew install guile
      - if: runner.os == 'Windows'
        run: choco install racket --no-progress
      - run: cargo xtask dist
      - run: cargo xtask smoke
      - uses: actions/upload-artifact@v6
        with:
          name: ${{ matrix.os }}
          path: target/dist/*
          if-no-files-found: error
  attach:
    needs: build
    runs-on: ubuntu-24.04
    permissions:
      contents: write
    env:
      GH_TOKEN: ${{ github.token }}
      GH_REPO: ${{ github.repository }}
      TAG: ${{ github.ref_name }}
    steps:
      - uses: actions/download-artifact@v7
        with:
          merge-multiple: true
      - name: Check that the tag names the version that was built
        run: ls "sicp_huffman-${TAG#v}"-*.whl
      - run: gh release view "$TAG" || gh release create "$TAG" --draft --verify-tag --generate-notes
      - run: gh release upload "$TAG" --clobber ./*
