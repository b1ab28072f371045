//! Names and strings that must stay text, in code, in doc comments and in messages.

use esoforge::{Language, Transpiler};
use esoforge_tests::{Batch, Edition, Effort, named};
use fastrand::Rng;

const NAMES: &str =
    "_0aAéЖ😀/{}\"'\\`#*@ \n\r\t\0\u{a0}\u{ad}\u{200b}\u{202e}\u{2066}\u{feff}\u{301}\u{10ffff}";
const STRINGS: [&str; 9] = [
    "self",
    "crate",
    "\"#",
    "*/",
    "/*",
    "{}",
    "{0}",
    "```\nfn main() {}\n```",
    "\u{202e}\u{200b}\0\r",
];

/// Each character as a literal one, written as itself wherever the source can hold that.
fn literal(text: &str) -> String {
    let escaped = text.chars().map(|character| match character {
        '\r' => r"\r".into(),
        _ if character.is_ascii_alphanumeric() => character.to_string(),
        _ => format!("\\{character}"),
    });
    escaped.collect()
}

/// It writes the input once for each name, then each string, and then the input again.
fn hostile_program() -> String {
    let mut parts = String::new();
    for (index, name) in NAMES.chars().enumerate() {
        let name = literal(&name.to_string());
        // Each is the name of a type that gets helpers, of a variable and of a function.
        let ty = format!("\\T {name}: (.* ; x{{0,{index}}}) ${name} {name}: `$i ;'");
        let function = format!("<.* .*> {name}: ^x ${name}: ^l ^r $l");
        parts += &format!("{ty} {function} ${name} $i\n");
    }
    let strings = STRINGS.map(literal);
    for text in &strings {
        parts += &format!("({text} .*) v: `{text} $i' \\LT $v: ^r <({text})>: `'\n");
    }
    let unproved = format!("[({}) .] v: $i $v: !  ^c $c", strings.concat());
    format!("\\Vretype2d\n^i `{parts} {unproved}'")
}

#[test]
fn program_text_never_becomes_code() {
    let source = hostile_program();
    let mut batch = Batch::new("retype_hostile");
    for is_traced in [false, true] {
        let transpiler = Transpiler::new(Language::ReType).trace(is_traced);
        let module = transpiler.transpile(named(Language::ReType, &source));
        batch.add_module(Language::ReType, &module.unwrap_or_else(|error| panic!("{error}")));
    }
    let expected = format!("{}{}I", "I".repeat(NAMES.chars().count()), STRINGS.concat());
    for edition in Edition::BOTH {
        let executable = batch.build_in(edition);
        assert_eq!(executable.run(0, &[], "I").success(), expected);
        assert_eq!(executable.run(1, &["--trace"], "I").success(), expected);
        let message = executable.run(0, &[], "{}").failure(1);
        assert!(message.contains(r#"is "{}", which is not of the type [(s e l f c"#), "{message}");
    }
}

/// `program` with a character or two removed, added or replaced.
fn damaged(program: &str, random: &mut Rng) -> String {
    let insertions: Vec<char> = "\"\\.^$-{}?*+:`'<>()[]0,xT".chars().collect();
    let mut source: Vec<char> = program.chars().collect();
    for _ in 0..random.usize(1..3) {
        let at = random.usize(..source.len());
        if random.bool() {
            source.remove(at);
        }
        if random.bool() {
            source.insert(at, insertions[random.usize(..insertions.len())]);
        }
    }
    source.into_iter().collect()
}

/// Every accepted mutation of a program is Rust that parses, and every other has a diagnostic.
fn check_damaged_programs(effort: Effort) {
    let mut random = effort.random();
    let programs = [
        include_str!("../../../examples/retype/fizzbuzz.retype"),
        include_str!("../../../examples/retype/rot13.retype"),
    ];
    let programs = programs.map(|program| program.replace("retype2", "retype2d"));
    let mut accepted = 0;
    for round in 0..effort.rounds(60, 400) {
        let source = damaged(&programs[round % programs.len()], &mut random);
        match esoforge::transpile(source.as_str(), Language::ReType) {
            Ok(module) => {
                accepted += 1;
                assert!(module.text().contains("\npub fn run(\n"));
            }
            Err(error) => assert!(!error.diagnostics().is_empty(), "{source}\n{error}"),
        }
    }
    assert!(accepted > 0);
}

#[test]
fn damaged_programs_give_diagnostics_or_code() {
    check_damaged_programs(Effort::Quick);
}

#[test]
#[ignore = "slow; .ci/run runs it"]
fn many_damaged_programs_give_diagnostics_or_code() {
    check_damaged_programs(Effort::Long);
}
