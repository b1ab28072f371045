use crate::SHOUT;
use esoforge_tests::{Outcome, Sandbox};
use serde_json::Value;
use std::process::Command;

#[test]
fn run_and_a_built_executable_behave_alike() {
    let sandbox = Sandbox::default();
    sandbox.write("Shout.RDV", SHOUT);
    sandbox.run(&["build", "Shout.RDV"], "").success();
    let built = |flags: &[&str], stdin: &[u8]| {
        Outcome::of(Command::new(sandbox.path().join("Shout")).args(flags), stdin)
    };
    let run =
        |flags: &[&str], stdin: &[u8]| sandbox.run(&[&["run", "Shout.RDV"], flags].concat(), stdin);
    for door in [&built as &dyn Fn(&[&str], &[u8]) -> Outcome, &run] {
        let outcome = door(&[], b"hi there");
        assert_eq!((&*outcome.stdout, &*outcome.stderr), ("hi!", ""));
        assert_eq!(door(&["--input", "é"], b"unread").success(), "é!");
        assert!(door(&[], b"?").failure(1).contains("line 1, column 1"));
        assert!(door(&[], b"a\xff").failure(2).contains("offset 1"));
        assert!(door(&["--seed", "1"], b"").failure(2).contains("--seed"));
        assert!(door(&["--max-memory", "1K"], &[b'a'; 5000]).failure(4).contains("--max-memory"));
    }
    assert!(built(&["--trace"], b"a").failure(2).contains("compile it again with --trace"));
    assert_eq!(run(&["--trace"], b"a").stderr, "main on \"a\"\nmain gives \"a!\"\n");
}

#[test]
fn check_reports_every_file() {
    let sandbox = Sandbox::default();
    sandbox.write("good.rdv", SHOUT);
    sandbox.write("bad.rdv", "main:\n  missing.");
    sandbox.write("notes.txt", SHOUT);
    assert_eq!(sandbox.run(&["check", "good.rdv"], "").success(), "");
    assert!(sandbox.run(&["check", "bad.rdv", "good.rdv"], "").failure(3).contains("bad.rdv:2:3"));
    assert!(sandbox.run(&["check", "absent.rdv"], "").failure(2).contains("absent.rdv"));
    assert!(sandbox.run(&["check", "notes.txt"], "").failure(2).contains("--lang"));
    sandbox.run(&["check", "notes.txt", "--lang", "redivider"], "").success();

    let outcome = sandbox.run(&["check", "--message-format", "json", "bad.rdv", "absent.rdv"], "");
    let objects: Vec<Value> =
        outcome.stdout.lines().map(|line| serde_json::from_str(line).unwrap()).collect();
    assert_eq!(
        (objects.len(), &objects[0]["line"], &objects[1]["file"]),
        (2, &2.into(), &"absent.rdv".into())
    );
}

#[test]
fn colour_needs_a_terminal_or_a_request() {
    let sandbox = Sandbox::default();
    sandbox.write("bad.rdv", "main");
    let is_coloured = |variables: &[(&str, &str)]| {
        let mut command = sandbox.command(&["check", "bad.rdv"]);
        Outcome::of(command.env_remove("NO_COLOR").envs(variables.iter().copied()), "")
            .failure(3)
            .contains('\x1b')
    };
    assert!(is_coloured(&[("CLICOLOR_FORCE", "1")]));
    assert!(!is_coloured(&[]) && !is_coloured(&[("CLICOLOR_FORCE", "1"), ("NO_COLOR", "1")]));
}

#[test]
fn help_and_completions() {
    let sandbox = Sandbox::default();
    assert!(sandbox.run(&["--help"], "").success().contains("Examples:"));
    assert!(sandbox.run(&["completions", "bash"], "").success().contains("--max-steps"));
    sandbox.run(&["frobnicate"], "").failure(2);
}

#[test]
fn without_cargo_the_message_says_what_to_install() {
    let sandbox = Sandbox::default();
    sandbox.write("shout.rdv", SHOUT);
    let mut command = sandbox.command(&["run", "shout.rdv"]);
    assert!(
        Outcome::of(command.env("PATH", sandbox.path()).env_remove("RUSTC"), "")
            .failure(2)
            .contains("rustup.rs")
    );
}

#[test]
fn an_oversized_source_is_refused() {
    let sandbox = Sandbox::default();
    sandbox.write("large", " ".repeat(2 << 20));
    for language in esoforge::Language::ALL {
        assert!(
            sandbox
                .run(&["check", "large", "--lang", language.name()], "")
                .failure(3)
                .contains("1 MiB")
        );
    }
}
