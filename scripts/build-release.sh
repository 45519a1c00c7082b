#!/usr/bin/env bash
# Builds a wheel and a plain archive for each target, and SHA256SUMS, on Linux.
#
#   build-release.sh [TARGET...]
#
# With no target it builds all four. Windows needs MinGW's gcc. OUT sets the folder (dist), and
# PROFILE Cargo's profile (release).
set -euo pipefail
out=$(realpath -m "${OUT:-$(dirname "$0")/../dist}")
cd "$(dirname "$0")/.."

ALL=(x86_64-unknown-linux-gnu aarch64-unknown-linux-gnu x86_64-pc-windows-gnu aarch64-apple-darwin)
# That of CentOS 7 and of manylinux2014.
OLDEST_GLIBC=2.17

fail() { echo "error: $1" >&2 && exit 1; }

[ $# -gt 0 ] || set -- "${ALL[@]}"
for target; do
    [[ " ${ALL[*]} " == *" $target "* ]] || fail "$target is not one of: ${ALL[*]}"
    [[ $target != *windows* ]] || command -v x86_64-w64-mingw32-gcc >/dev/null ||
        fail "$target needs x86_64-w64-mingw32-gcc, which is Debian's gcc-mingw-w64-x86-64"
done

# shellcheck source=scripts/cross.sh
source scripts/cross.sh
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
mkdir -p "$out"

# Fails if the program needs anything that a bare, old system lacks.
check_needs() {
    local target=$1 program=$2 glibc others
    case $target in
    *linux*)
        glibc=$(readelf --version-info "$program" | grep -oP 'GLIBC_\K[0-9.]+' | sort -V | tail -n 1)
        printf '%s\n' "$glibc" $OLDEST_GLIBC | sort -V -C || fail "$target needs glibc $glibc"
        others=$(readelf --dynamic "$program" | grep -oP 'NEEDED.*\[\K(?!ld-linux|lib(c|m|dl|pthread|rt|util)\.so)[^]]*' || true)
        ;;
    *windows*) others=$(x86_64-w64-mingw32-objdump -p "$program" | grep -oP 'DLL Name: \Klib.*' || true) ;;
    esac
    [ -z "${others-}" ] || fail "$target needs $others"
}

for target; do
    case $target in
    *linux*) flags=(--zig --compatibility "manylinux_${OLDEST_GLIBC/./_}") ;;
    *darwin*) flags=(--zig) ;;
    *) flags=() ;;
    esac
    with_target "$target" maturin build --quiet --profile "${PROFILE:-release}" --target "$target" \
        --out "$work/$target" "${flags[@]}"

    # The archive holds the very program that the wheel does.
    wheel=$(echo "$work/$target"/*.whl)
    name=mazeref-$(basename "$wheel" | cut -d- -f2)-$target
    python3 -m zipfile --extract "$wheel" "$work/$target"
    install -D --target-directory="$work/$name" "$work/$target"/*.data/scripts/mazeref*
    check_needs "$target" "$work/$name"/mazeref*
    cp LICENSE README.md "$work/$name"
    case $target in
    *windows*) python3 -m zipfile --create "$out/$name.zip" "$work/$name" ;;
    *) tar --create --gzip --owner=0 --group=0 --file "$out/$name.tar.gz" --directory "$work" "$name" ;;
    esac
    mv "$wheel" "$out"
done

cd "$out"
sha256sum mazeref-* | tee SHA256SUMS
