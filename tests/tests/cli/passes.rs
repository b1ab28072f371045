//! `--skip-pass` and `tree --after`.

use esoforge_tests::Sandbox;

const LIST: &str = r#"
    list: { /,/; shout(/[0-9]/) + list } | { /;/; list } | { / /; list } | "".
    shout(text): text + "!".
"#;

fn sandbox() -> Sandbox {
    let sandbox = Sandbox::default();
    sandbox.write("list.rdv", LIST);
    sandbox
}

#[test]
fn passes_can_be_named_on_either_side_of_the_command() {
    let sandbox = sandbox();
    let code = |line: &str| sandbox.run(&Vec::from_iter(line.split(' ')), "").success();
    let without_both = code("transpile list.rdv --skip-pass inline,dispatch");
    assert_ne!(without_both, code("transpile list.rdv"));
    assert_ne!(without_both, code("transpile list.rdv --skip-pass inline"));
    assert_ne!(without_both, code("--skip-pass dispatch transpile list.rdv"));
    assert_eq!(without_both, code("--skip-pass inline transpile list.rdv --skip-pass dispatch"));
    assert_eq!(without_both, code("--skip-pass inline --skip-pass dispatch transpile list.rdv"));
    assert_eq!(code("--skip-pass all run list.rdv --input ,1,2"), "1!2!");
    assert_eq!(code("--skip-pass all check list.rdv"), "");
}

#[test]
fn the_tree_after_a_pass_shows_what_it_did() {
    let sandbox = sandbox();
    let tree = |flags: &[&str]| sandbox.run(&[&["tree", "list.rdv"], flags].concat(), "").success();
    let inlined = tree(&["--after", "inline"]);
    assert_ne!(inlined, tree(&["--after", "check"]));
    assert_ne!(inlined, tree(&["--after", "inline", "--skip-pass", "inline"]));
    assert_eq!(tree(&[]), tree(&["--skip-pass", "all"]));
}

#[test]
fn a_wrong_name_is_a_wrong_call_that_lists_the_right_ones() {
    let sandbox = sandbox();
    let message = |line: &str| sandbox.run(&Vec::from_iter(line.split(' ')), "").failure(2);
    let misspelled = message("run list.rdv --skip-pass inlin");
    assert!(misspelled.contains("no pass `inlin` (did you mean `inline`?)"), "{misspelled}");
    assert!(misspelled.contains("dispatch") && !misspelled.contains("outline"), "{misspelled}");
    assert!(message("check list.rdv --skip-pass outline").contains("cannot do without"));
    assert!(message("tree list.rdv --after all").contains("outline"));
}
