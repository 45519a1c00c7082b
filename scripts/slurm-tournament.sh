#!/bin/sh
# Plays a tournament as a Slurm job array, then merges its shards.
#
#   slurm-tournament.sh SHARDS OUT [FLAGS OF `mazeref tournament`...]
#
# OUT gets the folders shards, logs and merged, the last of which is made afresh each time.
# Run it where the nodes see the same files, and run it again to resume. CORES sets the cores for
# each shard, MAZEREF the binary, and Slurm's own SBATCH_* variables the partition, time and so on.
set -eu

# Slurm runs a copy of this file for each job, with the job's part as its first argument.
case "${1-}" in
--play)
    shards=$2 out=$3
    shift 3
    exec "$MAZEREF" tournament --shard "$SLURM_ARRAY_TASK_ID/$shards" \
        --out "$out/shards/$SLURM_ARRAY_TASK_ID" --jobs "$SLURM_CPUS_PER_TASK" "$@"
    ;;
--merge)
    out=$2
    # It is made from the shards alone, and they may have forgotten a bot since.
    rm -rf "$out/merged"
    exec "$MAZEREF" merge "$out"/shards/* --out "$out/merged"
    ;;
'' | 0* | *[!0-9]*) set -- ;;
esac

if [ $# -lt 2 ]; then
    echo "usage: $0 SHARDS OUT [FLAGS OF mazeref tournament...]" >&2
    exit 2
fi
shards=$1 out=$2
shift 2
if ! MAZEREF=$(command -v "${MAZEREF:-mazeref}"); then
    echo "error: mazeref is not in PATH; set MAZEREF to the binary" >&2
    exit 2
fi
export MAZEREF
mkdir -p "$out/logs"

array=$(sbatch --parsable --export=ALL --job-name=mazeref-play --array="1-$shards" \
    --cpus-per-task="${CORES:-1}" --output="$out/logs/shard-%a.log" \
    "$0" --play "$shards" "$out" "$@")
# After any ending, not only success: the merge's log then names the shards to play again.
merge=$(sbatch --parsable --export=ALL --job-name=mazeref-merge \
    --dependency="afterany:${array%%;*}" --output="$out/logs/merge.log" \
    "$0" --merge "$out")
echo "job ${array%%;*} plays the shards, and job ${merge%%;*} writes the standings to $out/logs/merge.log" >&2
echo "${merge%%;*}"
