name: Release
on:
  push:
    tags: ["v*"]
permissions:
  contents: read
jobs:
  archive:
    strategy:
      fail-fast: false
      matrix:
        include:
          - { os: ubuntu-latest, name: linux-x64, kind: tar.gz, launcher: mandelreel }
          - { os: macos-latest, name: macos-arm64, kind: tar.gz, launcher: mandelreel }
          - { os: windows-latest, name: windows-x64, kind: zip, launcher: mandelreel.cmd }
    runs-on: ${{ matrix.os }}
    timeout-minutes: 20
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-java@v4
        with:
          distribution: temurin
          java-version: 25
      - run: mvn --batch-mode --no-transfer-progress package -Dstandalone
      - name: Render with the archive's own Java
        env:
          JAVA_HOME: none
        run: |
          mkdir trial
          tar xzf target/mandelreel-standalone.tar.gz -C trial
          trial/mandelreel/${{ matrix.launcher }} render seasons --draft --to 4 -o trial.mp4
          test -s trial.mp4
          mv target/mandelreel-standalone.${{ matrix.kind }} mandelreel-${{ matrix.name }}.${{ matrix.kind }}
      - uses: actions/upload-artifact@v4
        with:
          name: ${{ matrix.name }}
          path: mandelreel-${{ matrix.name }}.${{ matrix.kind }}
  publish:
    needs: archive
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v4
        with:
          merge-multiple: true
      - run: gh release create "$GITHUB_REF_NAME" mandelreel-* --draft --repo "$GITHUB_REPOSITORY"
        env:
          GH_TOKEN: ${{ github.token }}
