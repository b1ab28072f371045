//! Calling cargo, whatever the user's own settings for it are.

use super::{PACKAGE, cache, toolchain};
use crate::failure::Failure;
use crate::messages;
use std::env::{self, consts::EXE_SUFFIX};
use std::io::{self, IsTerminal};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

pub const KEY_VARIABLE: &str = "ESOFORGE_BUILD_KEY";

/// The settings outside the project that change what cargo builds below `folder`.
pub fn settings(folder: &Path) -> String {
    let matters = |name: &str| {
        name.ends_with("RUSTFLAGS")
            || name.starts_with("CARGO_PROFILE_RELEASE_")
            || (name.starts_with("CARGO_TARGET_") && name.ends_with("_LINKER"))
    };
    let mut variables: Vec<_> =
        env::vars_os().filter(|(name, _)| name.to_str().is_some_and(matters)).collect();
    variables.sort();
    let home = env::var_os("CARGO_HOME")
        .map(PathBuf::from)
        .or_else(|| Some(dirs::home_dir()?.join(".cargo")));
    let homes = folder.ancestors().map(|folder| folder.join(".cargo")).chain(home);
    let files = homes.flat_map(|home| ["config.toml", "config"].map(|name| home.join(name)));
    let configuration: Vec<String> =
        files.filter_map(|file| std::fs::read_to_string(file).ok()).collect();
    format!("{variables:?} {configuration:?}")
}

/// Builds the project in `folder` for `host`, and gives the executable's path.
pub fn build(folder: &Path, host: &str, features: &[&str], key: &str) -> Result<PathBuf, Failure> {
    if !folder.join("Cargo.lock").exists() {
        // Crates that are on this machine already need no network. If some are not, the build asks.
        let _ = cargo(folder).args(["generate-lockfile", "--offline"]).output();
    }
    let target = folder.join("target");
    let executable = target.join(host).join("release").join(format!("{PACKAGE}{EXE_SUFFIX}"));
    let mut command = cargo(folder);
    // Flags outrank a configured target and target folder.
    command.args(["build", "--release", "--target", host, "--target-dir"]).arg(&target);
    command.args(["--features", &features.join(",")]);
    command
        .env("CARGO_BUILD_BUILD_DIR", "target")
        .env("CARGO_INCREMENTAL", "0")
        .env(KEY_VARIABLE, key);

    let built_before = folder.join(format!("built-{}", features.join("-")));
    if !built_before.exists() && io::stderr().is_terminal() {
        messages::status("Preparing", "the runtime; later builds will be quick");
        command.stderr(Stdio::inherit());
    } else {
        command.arg("--quiet");
    }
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

/// It runs in `folder`, out of reach of the configuration of whatever project the user is in, and
/// without standard input, which is the program's.
fn cargo(folder: &Path) -> Command {
    let mut command = Command::new("cargo");
    command.current_dir(folder).stdin(Stdio::null());
    command
}
