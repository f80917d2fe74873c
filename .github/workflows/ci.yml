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
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v4

      - uses: actions/setup-dotnet@v4
        with:
          dotnet-version: 10.0.x

      - run: bash .ci/run

      # Naming the file after the tag makes a tag fail that differs from the version in Directory.Build.props.
      - name: Push the package and its symbols
        if: github.ref_type == 'tag'
        run: dotnet nuget push "artifacts/Ownership.${GITHUB_REF_NAME#v}.nupkg" --source "$NUGET_SOURCE" --api-key "$NUGET_API_KEY"
        env:
          NUGET_SOURCE: ${{ vars.NUGET_SOURCE }}
          NUGET_API_KEY: ${{ secrets.NUGET_API_KEY }}
