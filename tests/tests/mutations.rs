//! The quick, seeded version of `tests/fuzz`: damaged programs give diagnostics or Rust, and a batch
//! of the accepted ones compiles with warnings denied.

use esoforge::{Language, Transpiler};
use esoforge_tests::{Batch, named, root, rounds, seeded};
use fastrand::Rng;
use std::fs;

const COMPILED_PER_THOUSAND: usize = 30;
const INSERTS: &[&str] = &[
    "\0",
    "\u{202e}",
    "é",
    "😀",
    "\"#",
    "*/",
    "{}",
    "```",
    "\\",
    "\n",
    "self",
    "_",
    "0",
    "99999999999999999999",
    "\u{a0}",
];

/// The sources of the language's cases and examples.
fn corpus(language: Language) -> Vec<String> {
    let cases =
        fs::read_to_string(root().join(format!("tests/cases/{}.toml", language.name()))).unwrap();
    let cases: toml::Table = cases.parse().unwrap();
    let sources = cases["case"]
        .as_array()
        .unwrap()
        .iter()
        .filter_map(|case| Some(case.get("source")?.as_str()?.into()));
    let examples = fs::read_dir(root().join("examples").join(language.name())).unwrap();
    let mut corpus: Vec<String> =
        sources.chain(examples.flat_map(|entry| fs::read_to_string(entry?.path()))).collect();
    corpus.sort();
    corpus
}

fn mutate(corpus: &[String], random: &mut Rng) -> String {
    let mut text: Vec<char> = random.choice(corpus).unwrap().chars().collect();
    for _ in 0..random.usize(1..4) {
        let donor: Vec<char> = match random.u8(..4) {
            0 => random.choice(INSERTS).unwrap().chars().collect(),
            1 => text.clone(),
            _ => {
                let other = random.choice(corpus).unwrap();
                other.chars().skip(random.usize(..=other.len())).collect()
            }
        };
        let start = random.usize(..=text.len());
        let end = text.len().min(start + random.usize(..4));
        text.splice(start..end, donor.into_iter().take(random.usize(..12)));
    }
    text.into_iter().collect()
}

fn check(language: Language) {
    let (corpus, mut random) = (corpus(language), seeded());
    let (mut batch, mut compiled) = (Batch::new(&format!("{}_mutations", language.name())), 0);
    for round in 0..rounds(1000) {
        let (source, transpiler) =
            (mutate(&corpus, &mut random), Transpiler::new(language).trace(round % 8 == 0));
        let outcome = std::panic::catch_unwind(|| {
            let _ = transpiler.tree(named(language, &source));
            transpiler.transpile(named(language, &source)).map_err(|error| error.to_string())
        });
        match outcome.unwrap_or_else(|_| panic!("a panic on {source:?}")) {
            Err(message) => {
                assert!(message.contains("program."), "no place in {message:?}, for {source:?}")
            }
            Ok(module) => {
                assert!(
                    syn::parse2::<syn::File>(module.tokens()).is_ok(),
                    "no Rust for {source:?}"
                );
                if compiled < rounds(1000) * COMPILED_PER_THOUSAND / 1000 {
                    compiled = 1 + batch.add_module(language, &module);
                }
            }
        }
    }
    assert!(compiled > 0);
    batch.build();
}

#[test]
fn redivider() {
    check(Language::Redivider);
}

#[test]
fn grammar() {
    check(Language::Grammar);
}

#[test]
fn retype() {
    check(Language::ReType);
}

#[test]
fn csr() {
    check(Language::Csr);
}

#[test]
fn xereg() {
    check(Language::XeReg);
}

/// What the fuzzer found.
#[test]
fn short_sources_give_short_code() {
    for (language, source) in [
        (Language::XeReg, format!("r{}", "+".repeat(60))),
        (Language::XeReg, format!("(ab|c){}", "+".repeat(60))),
        (Language::Redivider, r"main: /\w{999}/.".into()),
    ] {
        let lines = esoforge::transpile(&*source, language).unwrap().text().lines().count();
        assert!(lines < 2000, "{source}: {lines} lines");
    }
}
