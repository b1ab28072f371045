use esoforge_tests::{Outcome, Sandbox};
use std::process::Stdio;
use std::time::{Duration, SystemTime};

/// A text that no earlier test run has left in the cache.
fn fresh() -> String {
    SystemTime::UNIX_EPOCH.elapsed().unwrap().as_nanos().to_string()
}

#[test]
fn simultaneous_runs_each_get_their_own_program() {
    let sandbox = Sandbox::default();
    let text = fresh();
    std::thread::scope(|scope| {
        for name in ["a", "b"] {
            sandbox.write(&format!("{name}/same.rdv"), format!("main: \"{name}{text}\"."));
            for _ in 0..2 {
                let sandbox = &sandbox;
                let text = &text;
                scope.spawn(move || {
                    assert_eq!(
                        sandbox.run(&["run", &format!("{name}/same.rdv")], "").success(),
                        format!("{name}{text}")
                    )
                });
            }
        }
    });
}

#[test]
fn a_changed_include_is_noticed() {
    let sandbox = Sandbox::default();
    sandbox.write("main.csr", "#include std\n#include \"part.csr\"\nvalue + 1");
    for value in [1, 2] {
        sandbox.write("part.csr", format!("value = {value};"));
        assert_eq!(sandbox.run(&["run", "main.csr"], "").success().trim(), (value + 1).to_string());
    }
}

#[test]
fn an_interrupted_build_does_no_harm() {
    let sandbox = Sandbox::default();
    let text = fresh();
    sandbox.write("other.rdv", "main: \"other\".");
    sandbox.write("program.rdv", format!("main: \"{text}\"."));
    sandbox.run(&["run", "other.rdv"], "").success();
    let mut child = sandbox
        .command(&["run", "program.rdv"])
        .stdin(Stdio::null())
        .stdout(Stdio::null())
        .spawn()
        .unwrap();
    std::thread::sleep(Duration::from_millis(250));
    child.kill().and_then(|()| child.wait()).unwrap();
    assert_eq!(sandbox.run(&["run", "program.rdv"], "").success(), text);
}

#[test]
fn the_settings_of_a_surrounding_project_do_not_matter() {
    let sandbox = Sandbox::default();
    let text = fresh();
    sandbox.write("Cargo.toml", "[workspace]\nmembers = [\"absent\"]\n");
    sandbox.write(".cargo/config.toml", "[build]\ntarget = \"wasm32-unknown-unknown\"\n");
    sandbox.write("program.rdv", format!("main: \"{text}\"."));
    let mut command = sandbox.command(&["run", "program.rdv"]);
    command
        .env("CARGO_TARGET_DIR", "elsewhere")
        .env("CARGO_BUILD_TARGET", "wasm32-unknown-unknown");
    assert_eq!(Outcome::of(command.env("CARGO_NET_OFFLINE", "true"), "").success(), text);
    assert!(!sandbox.path().join("elsewhere").exists());
}

#[test]
fn clean_removes_only_what_is_ours() {
    let sandbox = Sandbox::default();
    let ours = sandbox.write("cache/esoforge-programs/old", "");
    let theirs = sandbox.write("cache/notes.txt", "");
    Outcome::of(sandbox.command(&["clean"]).env("ESOFORGE_CACHE", "cache"), "").success();
    assert!(!ours.exists() && theirs.exists());
}
