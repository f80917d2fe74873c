name: CI

on:
  push:
    branches: [main]
    tags: ['v*']
  pull_request:

permissions:
  contents: read

jobs:
  build:
    runs-on: ubuntu-latest
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v4

      - uses: actions/setup-dotnet@v4
        with:
          dotnet-version: 10.0.x

      - run: bash .ci/run

      # Naming the files after the tag makes a tag fail that differs from the version in Directory.Build.props.
      # Ownership goes first, since Ownership.Hosting depends on it. A rerun skips what is already there.
      - name: Push the packages and their symbols
        if: github.ref_type == 'tag'
        run: |
          for package in Ownership Ownership.Hosting; do
            dotnet nuget push "artifacts/$package.${GITHUB_REF_NAME#v}.nupkg" \
              --source "$NUGET_SOURCE" --api-key "$NUGET_API_KEY" --skip-duplicate
          done
        env:
          NUGET_SOURCE: ${{ vars.NUGET_SOURCE }}
          NUGET_API_KEY: ${{ secrets.NUGET_API_KEY }}

  # The real systems: .ci/run only emulates the first two. No release waits for these, and docs/limits.md claims
  # nothing from them.
  other-systems:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-24.04-arm, windows-latest, macos-latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 45
    env:
      DOTNET_CLI_TELEMETRY_OPTOUT: 1
      OWNERSHIP_SCHEDULE_FACTOR: 1
    steps:
      - uses: actions/checkout@v4

      - uses: actions/setup-dotnet@v4
        with:
          dotnet-version: 10.0.x

      - run: dotnet test -p:AllTests=true
