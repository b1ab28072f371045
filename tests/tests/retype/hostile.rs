//! Names and strings that must stay text, in code, in doc comments and in messages.

use esoforge::{Language, Transpiler};
use esoforge_tests::{Batch, named};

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

#[test]
fn program_text_never_becomes_code() {
    let names = NAMES.chars().map(|name| literal(&name.to_string()));
    let uses: String = names
        .map(|name| format!(".* {name}: $i <.* .*> {name}: ^x ${name}{{1}} ${name} $i\n"))
        .collect();
    let strings = STRINGS.map(literal);
    let checked: String = strings
        .iter()
        .map(|text| format!("({text} .*) v: `{text} $i' \\LT $v: ^r <({text})>: `'\n"))
        .collect();
    let unproved = format!("[({}) .] v: $i $v: !  ^c $c", strings.concat());
    let source = format!("\\Vretype2d\n^i `{uses} {checked} {unproved}'");

    let mut batch = Batch::new("retype_hostile");
    for is_traced in [false, true] {
        let transpiler = Transpiler::new(Language::ReType).trace(is_traced);
        let module = transpiler
            .transpile(named(Language::ReType, &source))
            .unwrap_or_else(|error| panic!("{error}"));
        batch.add_module(Language::ReType, &module);
    }
    let executable = batch.build();
    let expected = format!("{}{}I", "I".repeat(NAMES.chars().count()), STRINGS.concat());
    assert_eq!(executable.run(0, &[], "I").success(), expected);
    assert_eq!(executable.run(1, &["--trace"], "I").success(), expected);
    assert!(
        executable
            .run(0, &[], "{}")
            .failure(1)
            .contains(r#"is "{}", which is not of the type [(s e l f c"#)
    );
}

/// Every accepted mutation of a program is Rust that parses, and no other panics.
#[test]
fn damaged_programs_give_diagnostics_or_code() {
    let mut random = esoforge_tests::seeded();
    let programs = [
        include_str!("../../../examples/retype/fizzbuzz.retype"),
        include_str!("../../../examples/retype/rot13.retype"),
    ];
    let insertions: Vec<char> = "\"\\.^$-{}?*+:`'<>()[]0,xT".chars().collect();
    let mut accepted = 0;
    for _ in 0..20 * esoforge_tests::rounds(20) {
        let mut source: Vec<char> =
            programs[random.usize(..2)].replace("retype2", "retype2d").chars().collect();
        for _ in 0..random.usize(1..3) {
            let at = random.usize(..source.len());
            source.splice(
                at..at + random.usize(..2),
                random.bool().then(|| insertions[random.usize(..insertions.len())]),
            );
        }
        match esoforge::transpile(String::from_iter(source), Language::ReType) {
            Ok(module) => {
                accepted += 1;
                assert!(module.text().contains("\npub fn run(\n"));
            }
            Err(error) => assert!(error.to_string().contains("error")),
        }
    }
    assert!(accepted > 0);
}
