#!/bin/sh
# Plays a tournament as a Slurm job array, then merges its shards.
#
#   slurm-tournament.sh SHARDS OUT [FLAGS OF `mazeref tournament`...]
#
# OUT gets the folders shards, logs and merged. Only a whole tournament replaces an earlier merged.
# Run it where the nodes see the same files, and run it again to resume. CORES sets the cores for
# each shard, MAZEREF the binary, and Slurm's own SBATCH_* variables the partition, time, memory and
# so on.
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
    # It is made from the shards alone, as they may have forgotten a bot since.
    rm -rf "$out/partial"
    status=0
    "$MAZEREF" merge "$out"/shards/* --out "$out/partial" || status=$?
    if [ $status = 0 ] || { [ ! -e "$out/merged" ] && [ -e "$out/partial" ]; }; then
        rm -rf "$out/previous"
        [ ! -e "$out/merged" ] || mv "$out/merged" "$out/previous"
        mv "$out/partial" "$out/merged"
        rm -rf "$out/previous"
        echo "note: the results are now in $out/merged" >&2
    elif [ -e "$out/merged" ]; then
        echo "note: $out/merged still holds the earlier results" >&2
    fi
    exit $status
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

# Each core plays one bot, which may use all of --memory. The referee needs a little more.
size=1GiB previous=
for flag in "$@"; do
    case $previous$flag in --memory=*) size=${flag#--memory=} ;; esac
    [ "$flag" = --memory ] && previous=--memory= || previous=
done
mebibytes=$(echo "$size" | awk -v cores="${CORES:-1}" '{
    unit = toupper($0); gsub(/[0-9. ]/, "", unit)
    bytes = $0 * (unit ~ /I/ ? 1024 : 1000) ^ (unit == "" ? 0 : index("KMGT", substr(unit, 1, 1)))
    printf "%d", cores * int(bytes / 1048576 + 0.999) + 512
}')
memory=--mem=${mebibytes}M
# A cluster that does not share out memory says that each node has 1 MiB.
if [ -n "${SBATCH_MEM_PER_NODE-}${SBATCH_MEM_PER_CPU-}" ] || [ "$(sinfo -h -o %m 2>/dev/null)" = 1 ]; then
    memory=
fi

array=$(sbatch --parsable --export=ALL --job-name=mazeref-play --array="1-$shards" \
    --cpus-per-task="${CORES:-1}" ${memory:+"$memory"} --output="$out/logs/shard-%a.log" \
    "$0" --play "$shards" "$out" "$@")
# After any ending, not only success: the merge's log then names the shards to play again.
merge=$(sbatch --parsable --export=ALL --job-name=mazeref-merge \
    --dependency="afterany:${array%%;*}" --output="$out/logs/merge.log" \
    "$0" --merge "$out")
echo "job ${array%%;*} plays the shards, and job ${merge%%;*} writes the standings to $out/logs/merge.log" >&2
echo "${merge%%;*}"
