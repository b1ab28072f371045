//! Calling cargo, whatever the user's own settings for it are.

use super::configuration::command;
use super::tether::Tether;
use super::{cache, toolchain};
use crate::failure::Failure;
use crate::messages;
use std::env::consts::EXE_SUFFIX;
use std::io::{self, IsTerminal};
use std::path::{Path, PathBuf};
use std::process::Stdio;

/// Every program is built as this package, so that all share one compiled runtime.
pub const PACKAGE: &str = "program";
pub const KEY_VARIABLE: &str = "ESOFORGE_BUILD_KEY";

/// Builds the project in `folder` for `host`, and gives the executable's path.
pub fn build(folder: &Path, host: &str, features: &[&str], key: &str) -> Result<PathBuf, Failure> {
    let target = folder.join("target");
    let executable = target.join(host).join("release").join(format!("{PACKAGE}{EXE_SUFFIX}"));
    let mut command = command(Path::new("cargo"));
    command.args(["build", "--release", "--manifest-path"]).arg(folder.join("Cargo.toml"));
    // These outrank a configured target and target folder.
    command.args(["--target", host, "--target-dir"]).arg(&target);
    command.args(["--features", &features.join(",")]);
    command
        .env("CARGO_BUILD_BUILD_DIR", "{workspace-root}/target")
        .env("CARGO_INCREMENTAL", "0")
        .env(KEY_VARIABLE, key);

    let built_before = folder.join(format!("built-{}", features.join("-")));
    if !built_before.exists() && io::stderr().is_terminal() {
        messages::status("Preparing", "the runtime; later builds will be quick");
        command.stderr(Stdio::inherit());
    } else {
        command.arg("--quiet");
    }
    let _tether = Tether::attach(&mut command);
    let output = match command.output() {
        Err(cause) if cause.kind() == io::ErrorKind::NotFound => return Err(toolchain::missing()),
        result => result.map_err(Failure::io("run", Path::new("cargo")))?,
    };
    if !output.status.success() {
        let cause = String::from_utf8_lossy(&output.stderr);
        let message = format!("cargo failed to build the program in {}\n{cause}", folder.display());
        return Err(Failure::Message(message.trim_end().to_owned()));
    }
    cache::remember(&built_before, "");
    Ok(executable)
}
