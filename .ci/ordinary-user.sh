#!/usr/bin/env bash
# Root is let off many checks, so when CI is root the tests of processes also run as nobody.
set -euo pipefail
cd "$(dirname "$0")/.."

cargo test --workspace --no-run 2>&1 |
    sed -nE 's/.*\((.*\/(mazeref_process|sandbox|loader)-[0-9a-f]+)\)$/\1/p' |
    xargs realpath |
    while read -r tests; do
        env --chdir=/ HOME=/nonexistent PATH=/usr/bin:/bin \
            setpriv --reuid=65534 --regid=65534 --clear-groups "$tests" --quiet </dev/null
    done
