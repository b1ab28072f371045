use crate::SHOUT;
use esoforge_tests::{Outcome, Sandbox, root};

#[test]
fn an_exported_crate_builds_alone_and_has_no_doctests() {
    let sandbox = Sandbox::default();
    sandbox.write("Cargo.toml", "[workspace]\n");
    sandbox.write("my shout.rdv", "main: /\\w+/ + \"!\" # ```\n# panic!()\n# ```\n.");
    for _ in 0..2 {
        sandbox.run(&["transpile", "my shout.rdv", "--crate", "out"], "").success();
    }
    let cargo = |arguments: &[&str]| {
        Outcome::of(sandbox.cargo(arguments).current_dir(sandbox.path().join("out")), "hi")
    };
    let outcome = cargo(&["run", "--quiet"]);
    assert_eq!((&*outcome.stdout, &*outcome.stderr), ("hi!", ""));
    assert!(cargo(&["test", "--doc"]).success().contains("running 0 tests"));
    assert!(!cargo(&["doc", "--no-deps"]).stderr.contains("warning"));
}

#[test]
fn a_folder_with_other_content_is_refused() {
    let sandbox = Sandbox::default();
    sandbox.write("shout.rdv", SHOUT);
    sandbox.write("out/src/lib.rs", "// mine");
    assert!(
        sandbox
            .run(&["transpile", "shout.rdv", "--crate", "out"], "")
            .failure(2)
            .contains("not empty")
    );
    assert_eq!(sandbox.read("out/src/lib.rs"), "// mine");
}

#[test]
fn an_exported_crate_is_formatted_and_locked() {
    let sandbox = Sandbox::default();
    let name = "a-name-that-is-long-enough-for-rustfmt-to-break-its-line.rdv";
    sandbox.write(name, SHOUT);
    sandbox.run(&["transpile", name, "--crate", "out"], "").success();
    for arguments in [&["fmt", "--all", "--check"][..], &["tree", "--locked", "--all-features"]] {
        let outcome =
            Outcome::of(sandbox.cargo(arguments).current_dir(sandbox.path().join("out")), "");
        assert_eq!(outcome.exit, Some(0), "{:.2000}{}", outcome.stdout, outcome.stderr);
    }
    // To mend a difference, copy the workspace's lock file into an export and run `cargo tree`.
    let tested = std::fs::read_to_string(root().join("Cargo.lock")).unwrap();
    for package in sandbox.read("out/Cargo.lock").split("[[package]]") {
        let identity = package.split("dependencies").next().unwrap().trim();
        assert!(!identity.contains("checksum") || tested.contains(identity), "{identity}");
    }
}

#[test]
fn an_export_of_another_version_is_replaced() {
    let sandbox = Sandbox::default();
    sandbox.write("shout.rdv", SHOUT);
    let export = || sandbox.run(&["transpile", "shout.rdv", "--crate", "out"], "");
    export().success();
    let library = sandbox.read("out/esoforge-runtime/src/lib.rs");
    let runtime =
        |name: &str, text: &str| sandbox.write(&format!("out/esoforge-runtime/src/{name}"), text);
    runtime("lib.rs", "pub mod host; mod gone;");
    let outdated =
        [runtime("host.rs", ""), runtime("gone/mod.rs", "mod too;"), runtime("gone/too.rs", "")];
    runtime("mine.rs", "// mine");
    sandbox.write("out/Cargo.lock", "# mine");
    export().success();
    assert_eq!(sandbox.read("out/esoforge-runtime/src/lib.rs"), library);
    assert!(!outdated.iter().any(|file| file.exists()));
    assert_eq!(sandbox.read("out/esoforge-runtime/src/mine.rs"), "// mine");
    assert_eq!(sandbox.read("out/Cargo.lock"), "# mine");

    runtime("notes.txt", "");
    assert!(export().failure(2).contains("notes.txt"));
}
