# Written by `psa-tailor matrix --ci`. Change the matrix and write it again.
name: psa-tailor matrix
on: [push, pull_request]
permissions:
  contents: read
jobs:
  matrix:
    runs-on: ubuntu-latest
    strategy:
      fail-fast: false
      matrix:
        shard: [1, 2, 3, 4]
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 22
      - run: "sudo apt-get update"
      - run: "sudo apt-get install --yes duktape"
      - run: "npm ci"
      - run: "npm ci --prefix .ci/engines"
      - run: "PSA_TAILOR_ENGINES=.ci/engines node dist/generator/cli/main.js matrix --file=.ci/matrix.json --shard=\"$SHARD\" --junit=matrix-report.xml --json=matrix-report.json --markdown=matrix-report.md"
        env:
          SHARD: ${{ matrix.shard }}/4
      - if: always() && hashFiles('matrix-report.md') != ''
        run: cat matrix-report.md >> "$GITHUB_STEP_SUMMARY"
      - if: always()
        uses: actions/upload-artifact@v4
        with:
          name: matrix-${{ matrix.shard }}
          path: |
            matrix-report.xml
            matrix-report.json
