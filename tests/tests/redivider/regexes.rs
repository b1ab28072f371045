//! Random regexes, compiled to code and to tables, against the crates that define the dialect.

use esoforge::Language;
use esoforge_tests::{Batch, rounds, seeded};
use fastrand::Rng;
use std::fmt::Write;

const ATOMS: &[&str] = &[
    "a",
    "b",
    "ab",
    "é",
    "東a",
    ".",
    "(?s:.)",
    "[a-c]",
    "[^a]",
    r"\w",
    r"\W",
    r"\d",
    r"\s",
    r"\n",
    "[é-ü]",
    "(?i:É)",
    r"\b",
    r"\B",
    "^",
    "$",
    "(?m:$)",
    "(?m:^)",
    "(?Rm:$)",
    "(?Rm:^)",
    r"\b{start}",
    r"\b{end-half}",
    r"(?-u:\b)",
    "",
];
const LOOK_AROUNDS: &[&str] = &["(?=a)", r"(?!\w)", "(?<=[bé])", "(?<!a)"];
const REPEATS: &[&str] = &["*", "+", "?", "*?", "+?", "??", "{2}", "{1,3}", "{2,}"];

fn pattern(random: &mut Rng, depth: usize) -> String {
    let mut parts = |count| (0..count).map(|_| pattern(random, depth - 1)).collect::<Vec<_>>();
    match if depth == 0 { 0 } else { depth * 7 % 3 + 1 } {
        1 => parts(3).concat(),
        2 => format!("(?:{})", parts(2).join("|")),
        3 => format!("(?:{}){}", parts(1).concat(), random.choice(REPEATS).unwrap()),
        _ if random.u8(..3) == 0 => {
            format!("(?:{}){}", random.choice(ATOMS).unwrap(), random.choice(REPEATS).unwrap())
        }
        _ => random.choice(ATOMS).unwrap().to_string(),
    }
}

#[test]
fn compiled_regexes_agree_with_the_regex_crates() {
    let mut random = seeded();
    let letters = ['a', 'a', 'a', 'b', 'b', 'é', '東', '1', ' ', '\n', '\r', '😀'];
    let mut inputs = vec![String::new(), "ab".repeat(40), "a".repeat(70) + "é"];
    inputs.extend(
        (0..120).map(|index| {
            (0..index % 9).map(|_| random.choice(letters).unwrap()).collect::<String>()
        }),
    );
    let mut patterns: Vec<String> =
        (0..rounds(250)).map(|round| pattern(&mut random, 1 + round % 4)).collect();
    patterns.extend([r"[ab]*a[ab]{7}".into(), r"\w{3,140}\b".into()]);
    for look in LOOK_AROUNDS {
        patterns.extend([format!(r"\w*{look}"), format!("{look}."), format!("(?:[abé]{look})+")]);
    }
    let source: String = patterns
        .iter()
        .enumerate()
        .map(|(index, text)| format!("p{index}: /({text})/.\n"))
        .collect();
    let names: String =
        (0..patterns.len()).map(|index| format!("program_0::parsers::p{index}, ")).collect();
    let mut batch = Batch::new("redivider_regexes");
    batch.add(Language::Redivider, &source);
    batch.host(&format!(
        r#"fn host() {{
            for parser in [{names}] {{
                for input in {inputs:?} {{ print!("{{:?}} ", parser(input).ok().map(|parsed| parsed.result.len())); }}
                println!();
            }}
        }}"#
    ));
    let output = batch.build().run_host().success();
    assert_eq!(output.lines().count(), patterns.len());
    for (line, text) in output.lines().zip(&patterns) {
        let anchored = format!(r"\A(?:{text})");
        let (plain, fancy) = (
            regex::Regex::new(&anchored),
            std::cell::LazyCell::new(|| fancy_regex::Regex::new(&anchored)),
        );
        let mut expected = String::new();
        for input in &inputs {
            let end = match &plain {
                Ok(regex) => regex.find(input).map(|found| found.end()),
                Err(_) => {
                    fancy.as_ref().unwrap().find(input.as_str()).unwrap().map(|found| found.end())
                }
            };
            write!(expected, "{end:?} ").unwrap();
        }
        let wrong =
            line.split(' ').zip(expected.split(' ')).position(|(ours, theirs)| ours != theirs);
        assert_eq!(wrong.map(|index| &inputs[index]), None, "/{text}/");
    }
}
