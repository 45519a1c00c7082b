#!/usr/bin/env bash
# Linters for all the code, and type checkers for all but the tests. .ci/run installs them.
set -euo pipefail
cd "$(dirname "$0")/.."
PATH=$PWD/.ci/venv/bin:$PWD/.ci/node_modules/.bin:$PATH

each() { git ls-files -z -- "$1" | xargs -0 "${@:2}"; }

cargo fmt --all --check
cargo clippy --workspace --all-targets --locked --quiet -- -D warnings
cargo fmt --manifest-path fuzz/Cargo.toml --check
cp Cargo.lock fuzz
cargo clippy --manifest-path fuzz/Cargo.toml --target-dir "${CARGO_TARGET_DIR:-target}" --no-default-features --lib --examples --quiet -- -D warnings
RUSTDOCFLAGS="-D warnings" cargo doc --workspace --lib --no-deps --quiet

each '*.py' ruff check --quiet
# Each folder is a program of its own.
each '*.py' -n 1 dirname | grep -v '^tests/' | sort -u | xargs -n 1 mypy --strict --no-error-summary

each '*.sh' shellcheck --external-sources .ci/run
each '.github/workflows/*' check-jsonschema --quiet --builtin-schema vendor.github-workflows

each '*.*js' eslint --config .ci/eslint.config.js --max-warnings 0
check_types=(tsc --allowJs --checkJs --noEmit --strict --target es2022 --skipLibCheck --typeRoots .ci/node_modules/@types)
each 'crates/view/assets/*.[jt]s' "${check_types[@]}" --lib es2022,dom,dom.iterable
each 'crates/server/assets/*.js' "${check_types[@]}" --lib es2022,dom,dom.iterable --module es2022
each 'bots/*.mjs' "${check_types[@]}" --module nodenext --types node

unformatted=$(each '*.go' gofmt -d)
[ -z "$unformatted" ] || { echo "$unformatted"; exit 1; }
each '*.c' cc -fsyntax-only -Wall -Wextra -Werror
each '*.cpp' c++ -std=c++17 -fsyntax-only -Wall -Wextra -Werror
