# shellcheck shell=bash
# Functions that install what is missing. The other scripts read this file from the project's root.

have() {
    command -v "$1" > /dev/null
}

fail() {
    echo "error: $*" >&2
    exit 1
}

step() {
    printf '\n== %s\n' "$*" >&2
}

as_root() {
    if [ "$(id -u)" = 0 ]; then
        "$@"
    elif have sudo; then
        sudo "$@"
    else
        fail "there is no sudo here; have an administrator run: $*"
    fi
}

# Takes the same software under its names for apt, for dnf and for Homebrew.
# shellcheck disable=SC2086 # each list is split into words
install_packages() {
    if have apt-get; then
        step "Installing $1"
        # One unreachable source need not stop an installation from the others.
        as_root apt-get -qq update || true
        as_root env DEBIAN_FRONTEND=noninteractive apt-get -qq -y --no-install-recommends install $1
    elif have dnf; then
        step "Installing $2"
        as_root dnf -y install $2
    elif have brew; then
        step "Installing $3"
        brew install $3
    else
        fail "install these (named as in Debian), then run this again: $1"
    fi
}

install_c_tools() {
    if [ "$(uname)" = Darwin ] && ! xcode-select -p > /dev/null 2>&1; then
        fail "install a C compiler with 'xcode-select --install', then run this again"
    fi
    if ! { have cc && have make && have m4 && have diff && have autoconf && have automake &&
        { have libtoolize || have glibtoolize; } &&
        echo '#include <stdio.h>' | cc -E - > /dev/null 2>&1; }; then
        install_packages "gcc libc6-dev make m4 diffutils autoconf automake libtool" \
            "gcc make m4 diffutils autoconf automake libtool" "m4 autoconf automake libtool"
    fi
}

install_rust() {
    local needed found
    needed=$(sed -n 's/^rust-version = "\(.*\)"/\1/p' Cargo.toml)
    PATH=$PATH:${CARGO_HOME:-$HOME/.cargo}/bin
    if ! have cargo; then
        have curl || install_packages "curl ca-certificates" curl curl
        step "Installing Rust with rustup"
        curl --proto '=https' --tlsv1.2 -sSf https://sh.rustup.rs | sh -s -- -y
    fi
    found=$(rustc --version | cut -d ' ' -f 2)
    printf '%s\n' "$needed" "$found" | sort -C -V ||
        fail "Rust $found is older than $needed; run 'rustup update', or get rustup from https://rustup.rs"
}

# Puts Python packages, at the versions that the project pins, in an environment whose commands are in $tools.
install_python_tools() {
    python3 -c 'import ensurepip, venv' 2> /dev/null || install_packages "python3 python3-venv" python3 python
    # An environment stops working when its folder moves or its Python is removed.
    "$tools/pip" --version > /dev/null 2>&1 || python3 -m venv --clear "$target/venv"
    "$tools/pip" install --quiet --constraint "$versions" "$@"
}

# Every Cargo command in these scripts has --release, since each profile would compile FLINT anew.
build() {
    install_c_tools
    install_rust
    step "Building (the first build compiles GMP and FLINT, which takes minutes)"
    cargo build --release --locked
}

target=${CARGO_TARGET_DIR:-$PWD/target}
tools=$target/venv/bin
versions=$PWD/python/requirements-test.txt
export target tools versions
