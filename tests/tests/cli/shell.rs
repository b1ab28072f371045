//! The command among pipes and limits.

use crate::SHOUT;
use esoforge_tests::{Outcome, Sandbox, esoforge};
use std::process::Command;

#[test]
fn a_dash_is_standard_input() {
    let sandbox = Sandbox::default();
    let piped = |arguments: &[&str], source: &str| {
        sandbox.run(&[arguments, &["-", "--lang", "redivider"]].concat(), source)
    };
    assert_eq!(piped(&["run", "--input", "hi"], SHOUT).success(), "hi!");
    assert!(piped(&["check"], "main:\n  missing.").failure(3).contains("<stdin>:2:3"));
    assert!(piped(&["check"], &" ".repeat(2 << 20)).failure(3).contains("1 MiB"));
    assert!(piped(&["tree"], SHOUT).success().contains("main"));
    assert!(piped(&["transpile"], SHOUT).success().contains("pub fn run("));
    piped(&["transpile", "--crate", "out"], SHOUT).success();
    assert!(sandbox.read("out/Cargo.toml").contains("name = \"program\""));
    piped(&["build"], SHOUT).success();
    assert_eq!(
        Outcome::of(&mut Command::new(sandbox.path().join("program")), "ho").success(),
        "ho!"
    );
    assert!(sandbox.run(&["check", "-"], SHOUT).failure(2).contains("--lang"));

    sandbox.write("part.csr", "value = 1;");
    sandbox
        .run(&["check", "-", "--lang", "csr"], "#include std\n#include \"part.csr\"\nvalue")
        .success();
}

#[test]
#[cfg(target_os = "linux")]
fn no_output_overwrites_the_file_on_standard_input() {
    let sandbox = Sandbox::default();
    let source = std::fs::File::open(sandbox.write("plain", SHOUT)).unwrap();
    let mut command = sandbox.command(&["transpile", "-", "--lang", "redivider", "-o", "plain"]);
    assert_eq!(command.stdin(source).output().unwrap().status.code(), Some(2));
    assert_eq!(sandbox.read("plain"), SHOUT);
}

#[test]
#[cfg(target_os = "linux")]
fn large_and_deep_programs_are_checked_in_little_address_space() {
    let sandbox = Sandbox::default();
    sandbox.write("long.csr", format!("#include std\nx := 0; {}", "x := x + 1;".repeat(10_000)));
    // These types nest deeper than one piece of the transpiler's stack reaches.
    let typedefs = r"\T t: ($t b?) ".repeat(25_000);
    sandbox.write(
        "deep.retype",
        format!(r"\T t: a {typedefs} ^i [$t .*] k: $i $k: ^s $s: ^l ^r $l ^o !"),
    );
    for (kibibytes, file) in
        [(1_070_000, "long.csr"), (290_000, "long.csr"), (1_070_000, "deep.retype")]
    {
        let mut shell = Command::new("sh");
        shell.args(["-c", &format!(r#"ulimit -v {kibibytes} && exec "$0" check {file}"#)]);
        Outcome::of(shell.arg(esoforge().get_program()).current_dir(sandbox.path()), "").success();
    }
}
