name: quick

on: [push, pull_request]

permissions:
  contents: read

jobs:
  quick:
    runs-on: ubuntu-latest
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v4
      # A newer clippy has new lints, so the version moves only on purpose.
      - run: rustup toolchain install 1.95.0 --profile minimal --component clippy,rustfmt
      - run: .ci/run quick
        env:
          RUSTUP_TOOLCHAIN: 1.95.0
