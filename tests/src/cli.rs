use crate::{Outcome, root, scratch};
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::LazyLock;

/// The CLI belongs to another package, so cargo does not build it for these tests by itself.
static CLI: LazyLock<PathBuf> = LazyLock::new(|| {
    let mut cargo = Command::new(env!("CARGO"));
    // `--workspace` selects the features that the test run has compiled already.
    cargo.args(["build", "--workspace", "--bin", "esoforge", "--message-format", "json"]);
    let messages = Outcome::of(cargo.current_dir(root()), "").success();
    let executable = messages.lines().rev().find_map(|line| {
        Some(serde_json::from_str::<serde_json::Value>(line).ok()?["executable"].as_str()?.into())
    });
    executable.expect("cargo names the executable")
});

/// The CLI, with a cache that the tests share.
pub fn esoforge() -> Command {
    let mut command = Command::new(&*CLI);
    command.env("ESOFORGE_CACHE", scratch().join("cache")).env_remove("CLICOLOR_FORCE");
    command
}

/// An empty folder to work in, as a user would.
pub struct Sandbox(tempfile::TempDir);

impl Default for Sandbox {
    fn default() -> Self {
        Sandbox(
            tempfile::Builder::new().prefix("eso forgé ").tempdir().expect("a folder can be made"),
        )
    }
}

impl Sandbox {
    pub fn path(&self) -> &Path {
        self.0.path()
    }

    pub fn write(&self, name: &str, contents: impl AsRef<[u8]>) -> PathBuf {
        let path = self.path().join(name);
        fs::create_dir_all(path.parent().expect("it is in the sandbox"))
            .expect("a folder can be made");
        fs::write(&path, contents).expect("the sandbox is writable");
        path
    }

    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path().join(name)).unwrap_or_else(|error| panic!("{name}: {error}"))
    }

    /// The CLI with `arguments`, set to run here.
    pub fn command(&self, arguments: &[&str]) -> Command {
        let mut command = esoforge();
        command.current_dir(self.path()).args(arguments);
        command
    }

    /// Cargo with `arguments`, set to run here, offline, with a target folder that the tests share.
    pub fn cargo(&self, arguments: &[&str]) -> Command {
        let mut command = Command::new(env!("CARGO"));
        command.current_dir(self.path()).args(arguments);
        command.env("CARGO_TARGET_DIR", scratch().join("outside")).env("CARGO_NET_OFFLINE", "true");
        command.env("CARGO_PROFILE_DEV_DEBUG", "false").env("CARGO_TERM_COLOR", "never");
        command
    }

    pub fn run(&self, arguments: &[&str], stdin: impl AsRef<[u8]>) -> Outcome {
        Outcome::of(&mut self.command(arguments), stdin)
    }
}
