#!/usr/bin/env bash
# Fuzzes one of mazeref's readers with libFuzzer, on one core. It needs stable Rust and a C++ compiler.
#
#   fuzz.sh TARGET [SECONDS] [FOLDER OF MORE SEEDS | -LIBFUZZER_FLAG]...
#
# The targets are in fuzz/examples, and the time is 60 s unless given. What a run learns stays in
# fuzz/corpus. An input that fails goes to fuzz/artifacts; give its path after SECONDS to try it again.
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
fixtures=$root/tests/fixtures
target=${1:-} seconds=${2:-60}
shift $(($# < 2 ? $# : 2))

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
seeds=$work/seeds
mkdir "$seeds"

# A match's first line sets it up, and may be blank.
as_match() { { echo && cat; } >"$seeds/match"; }

case $target in
maze)
    source=maze/src/format
    cp "$root"/mazes/*.txt "$fixtures/v1/maze.txt" "$seeds"
    ;;
reply)
    source=protocol/src
    sed -n 's/.*"reply":\({.*}\),"cell".*/\1/p' "$fixtures/v2/record.jsonl" | as_match
    ;;
mms)
    source=rules/src/mms
    grep -oE '"(ackR|clear|get|move[A-Z]|set|turn|wall)[^"]*"' "$fixtures/v2/mms-record.jsonl" | tr -d '"' | as_match
    ;;
record)
    source=record/src
    cat "$fixtures/v1/record.jsonl" >"$seeds/v1"
    cp "$fixtures"/v2/*record.jsonl "$seeds"
    ;;
snapshot)
    source=snapshot/src
    cat "$fixtures/v1/snapshots/maze.snap" >"$seeds/v1"
    cp "$fixtures"/v2/snapshots/*.snap "$fixtures"/v2/mms/snapshots/*.snap "$seeds"
    ;;
roster)
    source=server/src/roster.rs
    printf 'sep=;\nSurname;First name;ID\n"Núñez";José;7\n' >"$seeds/headed"
    ;;
*)
    echo "error: the targets are maze, reply, mms, record, snapshot and roster" >&2
    exit 2
    ;;
esac

# Without a sanitizer, libFuzzer cannot see strings being compared, so it is given the reader's own.
grep -rhoE '"[^"\\]{1,40}"' "$root/crates/$source" | LC_ALL=C grep -v '[^ -~]' | sort -u >"$work/words"

# The same versions as the product has.
cp "$root/Cargo.lock" "$root/fuzz"
# Naming the host keeps the flags from build scripts, which are not linked with libFuzzer.
host=$(rustc --print host-tuple)
coverage=(level=4 inline-8bit-counters pc-table trace-compares)
RUSTFLAGS="--cfg fuzzing -Cpasses=sancov-module ${coverage[*]/#/-Cllvm-args=-sanitizer-coverage-}" \
    cargo build --release --manifest-path "$root/fuzz/Cargo.toml" --target-dir "$root/fuzz/target" \
    --target "$host" --example "$target"

mkdir -p "$root/fuzz/corpus/$target" "$root/fuzz/artifacts"
inputs=("$root/fuzz/corpus/$target" "$seeds")
[ ! -f "${1:-}" ] || inputs=()
TMPDIR=$work "$root/fuzz/target/$host/release/examples/$target" -max_total_time="$seconds" -max_len=4096 \
    -timeout=10 -rss_limit_mb=1024 -dict="$work/words" -print_final_stats=1 \
    -artifact_prefix="$root/fuzz/artifacts/$target-" "${inputs[@]}" "$@"
