# shellcheck shell=bash
# Sourced, at the top of the checkout, by what builds for other systems. Puts maturin and Zig, which
# compiles and links for old Linux and for macOS, in PATH.

cross_tools=${CARGO_TARGET_DIR:-$PWD/target}/cross-tools
[ -d "$cross_tools" ] || python3 -m venv "$cross_tools"
"$cross_tools/bin/pip" install --quiet --disable-pip-version-check --requirement scripts/requirements.txt
PATH=$cross_tools/bin:$PATH

# Succeeds if Rust has its library for the target, or rustup can fetch it.
has_target() {
    local library
    library=$(rustc --print target-libdir --target "$1")
    [ -d "$library" ] || RUSTUP_MAX_RETRIES=0 timeout 60 rustup --quiet target add "$1" 2>/dev/null || true
    [ -d "$library" ]
}

# with_target TARGET COMMAND...: runs the command with a Rust that can build for the target.
with_target() {
    local target=$1
    shift
    if has_target "$target"; then
        "$@"
    elif [ -d /usr/lib/rustlib/src/rust/library ]; then
        # Debian's Rust has the library's source. It lacks the tool that strips for macOS.
        PATH=$cross_tools/bin:/usr/bin:$PATH RUSTC_BOOTSTRAP=1 CARGO_UNSTABLE_BUILD_STD=std,panic_abort \
            CARGO_TARGET_AARCH64_APPLE_DARWIN_RUSTFLAGS=-Cstrip=none "$@"
    else
        echo "error: Rust has no library for $target" >&2
        echo "  help: install rustup, or Debian's rustc-web, cargo-web and rust-web-src" >&2
        return 1
    fi
}
