//! No file is lost or half written, and no output is a reason to panic.

use crate::SHOUT;
use esoforge_tests::Sandbox;
use std::process::Stdio;

#[test]
fn no_output_overwrites_a_source() {
    let sandbox = Sandbox::default();
    sandbox.write("shout.rdv", SHOUT);
    sandbox.write("plain", SHOUT);
    for arguments in [
        &["transpile", "shout.rdv", "-o", "./shout.rdv"][..],
        &["build", "shout.rdv", "-o", "shout.rdv"],
        &["build", "plain", "--lang", "redivider"],
    ] {
        assert!(sandbox.run(arguments, "").failure(2).contains("source"));
    }
    assert_eq!([sandbox.read("shout.rdv"), sandbox.read("plain")], [SHOUT, SHOUT]);
}

#[test]
fn a_rejected_program_leaves_the_old_output() {
    let sandbox = Sandbox::default();
    sandbox.write("bad.rdv", "main");
    sandbox.write("out.rs", "old");
    sandbox.run(&["transpile", "bad.rdv", "-o", "out.rs"], "").failure(3);
    assert_eq!(sandbox.read("out.rs"), "old");
}

const WRITERS: [(&str, &str); 5] = [
    ("out.rdv", "main: \"x\"."),
    ("out.gram", "stdout = char\n. 'x"),
    ("out.retype", "\\Vretype2\n.* i $i"),
    ("out.csr", "#include std\nprint(\"x\")"),
    ("out.xereg", "x"),
];

#[test]
fn a_closed_output_ends_quietly_and_a_full_one_with_a_message() {
    let sandbox = Sandbox::default();
    for (name, source) in WRITERS {
        sandbox.write(name, source);
        for arguments in [&["run", name, "--input", "x"][..], &["transpile", name]] {
            let ending = |stdout: Stdio| {
                let output = sandbox.command(arguments).stdout(stdout).output().unwrap();
                (output.status.code(), String::from_utf8(output.stderr).unwrap())
            };
            assert_eq!(
                ending(std::io::pipe().unwrap().1.into()),
                (Some(0), String::new()),
                "{arguments:?}"
            );
            if let Ok(full) = std::fs::File::options().write(true).open("/dev/full") {
                let (exit, message) = ending(full.into());
                assert!(
                    exit == Some(2) && message.contains("cannot write"),
                    "{arguments:?}: {message}"
                );
            }
        }
    }
}
