#!/usr/bin/env bash
# Builds Ockam's Rust release into a cache outside the checkout and prints the binary's path.
# Needs cargo, cmake and libclang. A cold build takes about 20 minutes on two cores.
set -euo pipefail

version=0.150.0
size_of_version=0.1.5
cache="${OCKAM_TS_RUST_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/ockam-ts}/rust-$version"
binary="$cache/ockam"

if [ ! -x "$binary" ]; then
  for tool in cargo cmake; do
    command -v "$tool" >/dev/null || { echo "building Rust Ockam needs $tool on the PATH" >&2; exit 1; }
  done
  mkdir -p "$cache"
  cd "$cache"

  unpack() {
    cargo info "$1@$2" >/dev/null
    rm -rf "$1-$2"
    tar -xzf "$(find "${CARGO_HOME:-$HOME/.cargo}/registry/cache" -name "$1-$2.crate" -print -quit)"
  }
  unpack ockam_command "$version"
  unpack size-of "$size_of_version"

  # Current compilers refuse these calling conventions on targets that lack them.
  sed -i.orig -E '/"(aapcs|stdcall|fastcall)",/d' "size-of-$size_of_version/src/core_impls.rs"
  # They also need more room than the crate asks for to lay out its futures.
  lib="ockam_command-$version/src/lib.rs"
  { echo '#![recursion_limit = "256"]'; grep -v '^#!\[recursion_limit' "$lib"; } >"$lib.patched"
  mv "$lib.patched" "$lib"

  # aws-lc is the crypto library of Ockam's own binaries, which keeps benchmarks fair.
  cargo build --release --no-default-features --features aws-lc --bin ockam \
    --manifest-path "ockam_command-$version/Cargo.toml" --target-dir target \
    --config "patch.crates-io.size-of.path='$cache/size-of-$size_of_version'" >&2
  mv target/release/ockam "$binary"
  rm -rf target
fi
echo "$binary"
