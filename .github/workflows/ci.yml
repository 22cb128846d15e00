name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

concurrency:
  group: ${{ github.workflow }}-${{ github.ref }}
  cancel-in-progress: true

jobs:
  checks:
    runs-on: ubuntu-latest
    timeout-minutes: 60
    # .ci/run installs Debian's packages as root. Ubuntu has Chromium only as a snap.
    container:
      image: node:20-bookworm
      # Tests stop servers and browsers, whose children need a process that reaps them.
      options: --init

    services:
      postgres:
        image: postgres:15
        env:
          POSTGRES_USER: root
          POSTGRES_DB: test
          POSTGRES_HOST_AUTH_METHOD: trust
        options: --health-cmd "pg_isready -h 127.0.0.1 -d test" --health-interval 5s --health-retries 20
      mariadb:
        image: mariadb:10.11
        env:
          MARIADB_DATABASE: test
          MARIADB_ALLOW_EMPTY_ROOT_PASSWORD: "1"
        options: --health-cmd "healthcheck.sh --connect --innodb_initialized" --health-interval 5s --health-retries 20
      redis:
        image: redis:7
        options: --health-cmd "redis-cli ping" --health-interval 5s --health-retries 20

    env:
      TEST_POSTGRES_URL: postgres://root@postgres:5432/test
      TEST_MYSQL_URL: mysql://root@mariadb:3306/test
      TEST_REDIS_URL: redis://redis:6379
      # Other projects' tables and workbooks are not in this repository, so their tests are skipped. See CONTRIBUTING.md.
      TEST_TABLES_DIR: none

    steps:
      - uses: actions/checkout@v5
      # The checkout belongs to the runner's user, and the package suite asks git for its files.
      - run: git config --global --add safe.directory "$GITHUB_WORKSPACE"
      # .ci/with-mysql takes MySQL from conda-forge.
      - uses: mamba-org/setup-micromamba@v2
        with:
          init-shell: none
      - run: .ci/run
