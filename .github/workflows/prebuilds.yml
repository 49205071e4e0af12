# Builds and checks a binary on each platform, then packs them all into one tarball.
# It publishes nothing. docs/installation.md says which platforms have been tested.
name: Prebuilds

on:
  workflow_dispatch:
  push:
    tags: ['v*']

permissions:
  contents: read

jobs:
  build:
    name: ${{ matrix.platform }}
    strategy:
      fail-fast: false
      matrix:
        # The manylinux images pair a recent GCC with glibc 2.28, as old as Node 20 allows.
        include:
          - platform: linux-x64
            runner: ubuntu-24.04
            container: quay.io/pypa/manylinux_2_28_x86_64
          - platform: linux-arm64
            runner: ubuntu-24.04-arm
            container: quay.io/pypa/manylinux_2_28_aarch64
          - platform: darwin-x64
            runner: macos-15-intel
          - platform: darwin-arm64
            runner: macos-15
    runs-on: ${{ matrix.runner }}
    container: ${{ matrix.container }}
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@v6
      - uses: actions/setup-node@v6
        with:
          node-version: 20
      - name: Use a Python that has pip, to fetch OpenBLAS
        if: matrix.container
        run: echo /opt/python/cp312-cp312/bin >> "$GITHUB_PATH"
      - name: Install llvm-objcopy, which keeps the SIMD levels apart
        if: matrix.platform == 'darwin-x64'
        run: brew install llvm
      - run: npm ci --ignore-scripts
      - run: npm run build:prebuilds
      - name: Check the kernels of the prebuilt binary
        run: rm -rf build && node test/kernels/run.mjs
      - uses: actions/upload-artifact@v6
        with:
          name: ${{ matrix.platform }}
          path: prebuilds/${{ matrix.platform }}
          if-no-files-found: error

  pack:
    needs: build
    runs-on: ubuntu-24.04
    timeout-minutes: 15
    steps:
      - uses: actions/checkout@v6
      - uses: actions/setup-node@v6
        with:
          node-version: 24
      # Each artifact lands in a folder of its own name.
      - uses: actions/download-artifact@v7
        with:
          path: prebuilds
          pattern: '{linux,darwin}-*'
      - run: npm ci --ignore-scripts
      - run: node scripts/build.mjs --ts
      # The scripts would replace the binary for this platform with one that needs a newer glibc.
      - run: npm pack --ignore-scripts
      - name: Install the tarball in an empty project, and run it
        run: |
          cp -r test/consumer "$RUNNER_TEMP/consumer"
          cd "$RUNNER_TEMP/consumer"
          npm init --yes
          npm install --ignore-scripts "$GITHUB_WORKSPACE"/mdarray-*.tgz
          node main-thread.mjs
      - uses: actions/upload-artifact@v6
        with:
          name: package
          path: mdarray-*.tgz
          if-no-files-found: error
