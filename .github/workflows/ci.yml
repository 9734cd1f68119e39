name: CI
on: [push, pull_request]
permissions:
  contents: read
jobs:
  verify:
    runs-on: ubuntu-latest
    # Ubuntu has Chromium only as a snap, which cannot read the tests' temporary files.
    container:
      image: debian:12
      options: --init
    timeout-minutes: 45
    steps:
      - name: Install Git, since a test clones the checkout
        run: |
          apt-get update -qq
          apt-get install -y -qq git ca-certificates
          git config --system --add safe.directory '*'
      - uses: actions/checkout@v4
      - run: .ci/run
