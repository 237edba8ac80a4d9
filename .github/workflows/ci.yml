name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

concurrency:
  group: ${{ github.workflow }}-${{ github.ref }}
  cancel-in-progress: ${{ github.event_name == 'pull_request' }}

jobs:
  check:
    runs-on: ubuntu-latest
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v5
        with:
          # The package test installs from this clone's git URL.
          fetch-depth: 0
          persist-credentials: false
      - uses: actions/setup-node@v5
        with:
          # The oldest that we support. The script repeats the tests on Node 24.
          node-version: 20
          cache: npm
      # The lockfile is written by npm 11, and Node 20 comes with npm 10.
      - run: npm install --global npm@11
      - run: bash .ci/run
