#!/usr/bin/env bash
# Clippy on the code, and the tests, that only other systems compile. The benchmarks are for Linux.
set -euo pipefail
cd "$(dirname "$0")/.."
# shellcheck source=scripts/cross.sh
source scripts/cross.sh

flags=(--workspace --lib --bins --tests --locked --quiet --keep-going -- -D warnings)
with_target x86_64-pc-windows-gnu cargo clippy --target x86_64-pc-windows-gnu "${flags[@]}"
for target in aarch64-apple-darwin aarch64-unknown-linux-gnu; do
    with_target $target cargo-zigbuild clippy --target $target "${flags[@]}"
done
