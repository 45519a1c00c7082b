# shellcheck shell=bash
# Sourced by .ci/run: installs the missing tools, and puts them in PATH.

as_root() { if [ "$(id -u)" = 0 ]; then "$@"; else sudo "$@"; fi; }
apt_install() {
    as_root apt-get update -qq
    as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "$@" >/dev/null
}

missing=()
while read -r program packages; do
    # shellcheck disable=SC2206 # a list of words
    PATH=$PATH:/usr/sbin command -v "$program" >/dev/null || missing+=($packages)
done <<'LIST'
cc gcc libc6-dev
c++ g++
cmake cmake
make make
gdb gdb
git git
go golang-go
javac default-jdk-headless
node nodejs
npm npm
python3 python3
shellcheck shellcheck
chromium chromium fonts-dejavu-core
tmux tmux
nginx nginx-light
openssl openssl
curl curl
wine wine wine64
x86_64-w64-mingw32-gcc gcc-mingw-w64-x86-64
munged munge
slurmctld slurmctld
slurmd slurmd
sbatch slurm-client
LIST
python3 -c "import ensurepip" 2>/dev/null || missing+=(python3-venv)
[ ${#missing[@]} = 0 ] || apt_install "${missing[@]}"

cargo clippy --version >/dev/null || rustup component add clippy
cargo fmt --version >/dev/null || rustup component add rustfmt

if ! bash -c 'source scripts/cross.sh && has_target x86_64-pc-windows-gnu' &&
    [ ! -d /usr/lib/rustlib/src/rust/library ]; then
    # Without rustup's server, Debian's Rust builds the other systems' libraries from source.
    apt_install rustc-web cargo-web rust-web-src rust-web-clippy
fi

if ! python2.7 -V 2>/dev/null && ! compgen -G "${PYENV_ROOT:-$HOME/.pyenv}/versions/2.7*" >/dev/null; then
    # Debian no longer has it.
    command -v pyenv >/dev/null || { echo "error: install Python 2.7, or pyenv to build it with" >&2; exit 1; }
    pyenv install 2.7.18
fi

[ -d .ci/venv ] || python3 -m venv .ci/venv
.ci/venv/bin/pip install --quiet --requirement .ci/requirements.txt
npm ci --prefix .ci --silent --no-audit --no-fund

export NODE_PATH=$PWD/.ci/node_modules PATH=$PATH:/usr/sbin:$PWD/.ci/venv/bin
