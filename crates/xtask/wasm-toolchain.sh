#!/usr/bin/env bash
# Gives a Debian 12 machine a Rust toolchain that targets wasm32-unknown-unknown when
# `rustup target add` cannot download one. Debian ships the compiler with its library
# source, so the standard library is compiled once and placed in that compiler's sysroot.
# `cargo xtask` runs this as root, and from then on builds wasm with the `debian-wasm` toolchain.
set -euo pipefail

target=wasm32-unknown-unknown
libdir=/usr/lib/rustlib/$target/lib

if ! compgen -G "$libdir/libstd-*.rlib" >/dev/null; then
  apt-get update -qq
  DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends \
    rustc-web cargo-web rust-web-src rust-web-clippy rustfmt-web
  llvm=$(/usr/bin/rustc -vV | sed -n 's/^LLVM version: \([0-9]*\).*/\1/p')
  DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "lld-$llvm"

  host_bin=/usr/lib/rustlib/$(/usr/bin/rustc --print host-tuple)/bin
  mkdir -p "$host_bin"
  ln -sf "/usr/bin/lld-$llvm" "$host_bin/rust-lld"

  scratch=$(mktemp -d)
  trap 'rm -rf "$scratch"' EXIT
  /usr/bin/cargo init -q --lib --vcs none --name seed "$scratch"
  (cd "$scratch" && env -u CARGO_TARGET_DIR RUSTC=/usr/bin/rustc RUSTC_BOOTSTRAP=1 \
    RUSTFLAGS='-Cembed-bitcode=yes -Zforce-unstable-if-unmarked' \
    /usr/bin/cargo build -q --release --target "$target" -Zbuild-std=std,panic_abort)
  rm "$scratch/target/$target/release/deps/"libseed-*
  mkdir -p "$libdir"
  cp "$scratch/target/$target/release/deps/"*.{rlib,rmeta} "$libdir"
fi

rustup toolchain list | grep -q '^debian-wasm' || rustup toolchain link debian-wasm /usr
