use crate::SHOUT;
use esoforge_tests::{Outcome, Sandbox};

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
