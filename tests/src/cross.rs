//! Building for other targets, with the standard library compiled from its source.

use crate::scratch;
use std::env;
use std::process::Command;

/// Where Debian's `rustc-web`, `cargo-web` and `lld-22` are. `.ci/run` installs them.
const TOOLCHAIN: &str = "/usr/bin";

/// A cargo `subcommand` for `target`.
pub fn cross_cargo(subcommand: &str, target: &str) -> Command {
    let mut cargo = Command::new(format!("{TOOLCHAIN}/cargo"));
    cargo.args([subcommand, "--quiet", "-Zbuild-std=std,panic_abort", "--target", target]);
    cargo.env("PATH", format!("{TOOLCHAIN}:{}", env::var("PATH").unwrap_or_default()));
    // These would lead the other compiler to the libraries of the one that built this test.
    cargo.env_remove("RUSTC").env_remove("LD_LIBRARY_PATH");
    cargo.env("RUSTC_BOOTSTRAP", "1");
    cargo.env("CARGO_TARGET_DIR", scratch().join("cross"));
    cargo.env("CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER", "wasm-ld-22");
    cargo
}
