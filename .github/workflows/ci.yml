# This workflow has not been run on GitHub yet. The script that it calls is run on Debian 12, as here.
name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  checks:
    runs-on: ubuntu-latest
    # The checks install Debian's packages, among them MediaWiki 1.39.
    container: node:20-bookworm
    timeout-minutes: 90
    steps:
      - uses: actions/checkout@v4
        with:
          # The packaging check clones this checkout.
          fetch-depth: 0
          persist-credentials: false
      # In the container, the checkout belongs to another user than root.
      - run: git config --global --add safe.directory '*'
      - run: .ci/run
