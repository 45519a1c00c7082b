#!/usr/bin/env bash
# Checks each way of getting mazeref: a wheel, an archive, packaged crates, a git URL, and pip on the checkout.
set -euo pipefail
cd "$(dirname "$0")/.."

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

# Plays a match and writes every starter, in an empty folder away from the checkout.
try() {
    local mazeref=$1 folder starter language rules
    folder=$(mktemp -d -p "$work")
    (cd "$folder" && "$mazeref" run --json)
    for starter in bots/starters/*/; do
        starter=$(basename "$starter")
        # A folder is called LANGUAGE, or LANGUAGE-RULES.
        IFS=- read -r language rules <<<"$starter"
        (cd "$folder" && "$mazeref" new "$language" "$starter" --rules "${rules:-udacity}" >/dev/null 2>&1)
        # As many files as the checkout has: packaging leaves some kinds out without a word.
        [ "$(git ls-files "bots/starters/$starter" | wc -l)" -le "$(find "$folder/$starter" -type f | wc -l)" ]
    done
}

# Takes each kind of user's journey with an installed program, away from the checkout.
walk() {
    local user=() skip=()
    if [ "$(id -u)" = 0 ]; then
        # Root is let off many checks.
        chmod -R a+rX "$work"
        user=(env HOME=/nonexistent PATH=/usr/local/bin:/usr/bin:/bin setpriv --reuid=65534 --regid=65534 --clear-groups)
        # Python 2 is pyenv's, in root's home.
        skip=(--skip python_2)
    fi
    env --chdir=/ MAZEREF_UNDER_TEST="$1" "${user[@]}" "$work/tests" journeys:: --include-ignored "${skip[@]}" </dev/null |
        tee "$work/journeys.log"
    # A filter that matches nothing passes too.
    grep --quiet '^test journeys::.* ok$' "$work/journeys.log"
}

# With --workspace, these are the tests that are built already.
cp "$(cargo test --workspace --no-run 2>&1 | sed -nE 's/.*\((.*\/release-[0-9a-f]+)\)$/\1/p')" "$work/tests"

OUT=$work/dist PROFILE=dev scripts/build-release.sh x86_64-unknown-linux-gnu
(cd "$work/dist" && sha256sum --check --quiet SHA256SUMS && tar --extract --file mazeref-*.tar.gz)
try "$work"/dist/mazeref-*/mazeref
python3 -m venv "$work/wheel"
# With nothing else in sight, Rust least of all.
env -i PATH="$work/wheel/bin" pip install --quiet --no-index "$work"/dist/*.whl
env -i PATH="$work/wheel/bin" mazeref tournament --bot scout --mazes tiny
walk "$work/wheel/bin/mazeref"

# The builds below share the dependencies that the tests have built.
export CARGO_TARGET_DIR=${CARGO_TARGET_DIR:-$PWD/target}

# Builds the binary from the packages alone. Cargo's own check would build each one's dependencies anew.
cargo package --workspace --locked --quiet --no-verify --target-dir "$work/packages"
patches=()
for package in "$work"/packages/package/*.crate; do
    tar --extract --touch --file "$package" --directory "$work/packages"
    name=$(basename "$package" .crate)
    [ "${name%-*}" = mazeref ] || patches+=(--config "patch.crates-io.${name%-*}.path='$work/packages/$name'")
done
cargo build --quiet --offline --manifest-path "$work"/packages/mazeref-[0-9]*/Cargo.toml "${patches[@]}"
try "$CARGO_TARGET_DIR/debug/mazeref"

cargo install --locked --debug --quiet --root "$work/installed" --git "file://$PWD" --rev "$(git rev-parse HEAD)"
try "$work/installed/bin/mazeref"

python3 -m venv "$work/pip"
MATURIN_PEP517_ARGS="--profile dev" "$work/pip/bin/pip" install --quiet --disable-pip-version-check .
try "$work/pip/bin/mazeref"
