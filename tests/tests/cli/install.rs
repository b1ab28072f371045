//! An installed CLI works once its source is gone.

use crate::SHOUT;
use esoforge_tests::{Outcome, Sandbox, root};
use std::fs;
use std::path::Path;
use std::process::Command;

/// A git repository `source` with the checkout's files as they are now.
fn copy_of_the_checkout(sandbox: &Sandbox) {
    let git = |folder: &Path, arguments: &[&str]| {
        Outcome::of(Command::new("git").current_dir(folder).args(arguments), "").success()
    };
    for name in
        git(root(), &["ls-files", "-z", "--cached", "--others", "--exclude-standard"]).split('\0')
    {
        if let Ok(bytes) = fs::read(root().join(name)) {
            sandbox.write(&format!("source/{name}"), bytes);
        }
    }
    let source = sandbox.path().join("source");
    git(&source, &["init"]);
    git(&source, &["add", "."]);
    git(
        &source,
        &[
            "-c",
            "user.name=test",
            "-c",
            "user.email=test@example.org",
            "commit",
            "--message",
            "Copy",
        ],
    );
}

fn install(sandbox: &Sandbox, origin: &[&str]) {
    let mut cargo =
        sandbox.cargo(&[&["install", "--debug", "--root", "installed"], origin].concat());
    Outcome::of(cargo.env_remove("CARGO_NET_OFFLINE"), "").success();
}

fn assert_works(sandbox: &Sandbox) {
    fs::remove_dir_all(sandbox.path().join("source")).unwrap();
    sandbox.write("work/shout.rdv", SHOUT);
    let esoforge = |arguments: &[&str]| {
        let mut command = Command::new(sandbox.path().join("installed/bin/esoforge"));
        command
            .args(arguments)
            .current_dir(sandbox.path().join("work"))
            .env("ESOFORGE_CACHE", sandbox.path().join("cache"));
        Outcome::of(&mut command, "hi").success()
    };
    assert_eq!(esoforge(&["run", "shout.rdv"]), "hi!");
    esoforge(&["build", "shout.rdv"]);
    esoforge(&["clean"]);
    assert_eq!(
        Outcome::of(&mut Command::new(sandbox.path().join("work/shout")), "ho").success(),
        "ho!"
    );
}

#[test]
#[ignore = "slow; .ci/run runs it"]
fn from_a_git_url() {
    let sandbox = Sandbox::default();
    copy_of_the_checkout(&sandbox);
    install(
        &sandbox,
        &["--locked", "--git", &format!("file://{}/source", sandbox.path().display()), "esoforge"],
    );
    assert_works(&sandbox);
}

#[test]
#[ignore = "slow; .ci/run runs it"]
fn from_packages() {
    let sandbox = Sandbox::default();
    copy_of_the_checkout(&sandbox);
    let source = sandbox.path().join("source");
    let mut package = sandbox.cargo(&["package", "--no-verify", "--target-dir", "target"]);
    package.args(
        ["esoforge-runtime", "esoforge-compiler", "esoforge", "esoforge-macros"]
            .map(|name| format!("--package={name}")),
    );
    Outcome::of(package.current_dir(&source).env_remove("CARGO_NET_OFFLINE"), "").success();

    let [cli, compiler, runtime] =
        ["esoforge", "esoforge-compiler", "esoforge-runtime"].map(|name| {
            let name = format!("{name}-{}", env!("CARGO_PKG_VERSION"));
            let mut tar = Command::new("tar");
            Outcome::of(
                tar.args(["-xzf", &format!("{name}.crate")])
                    .current_dir(source.join("target/package")),
                "",
            )
            .success();
            source.join("target/package").join(name)
        });
    fs::remove_file(source.join("Cargo.toml")).unwrap();
    // The other packages stand in for their releases.
    let compiler = format!("patch.crates-io.esoforge-compiler.path = {compiler:?}");
    let runtime = format!("patch.crates-io.esoforge-runtime.path = {runtime:?}");
    install(
        &sandbox,
        &["--path", cli.to_str().unwrap(), "--config", &compiler, "--config", &runtime],
    );
    assert_works(&sandbox);
}
