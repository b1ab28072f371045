//! The seeded version of `tests/fuzz`: damaged programs give diagnostics or Rust, and a batch
//! of the accepted ones compiles with warnings denied.

use esoforge::{Language, Transpiler};
use esoforge_tests::{Effort, named, root};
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

fn check(language: Language, effort: Effort) {
    let corpus = corpus(language);
    let mut random = effort.random();
    let mut batch = effort.batch(&format!("{}_mutations", language.name()));
    let mut compiled = 0;
    let rounds = effort.rounds(150, 2000);
    for round in 0..rounds {
        let text = mutate(&corpus, &mut random);
        let source = named(language, &text);
        let mut transpiler = Transpiler::new(language).trace(round % 8 == 0);
        let passes = language.optimizing_passes();
        let some_pass = *random.choice(&passes).unwrap();
        if round % 3 == 0 {
            for pass in passes {
                if random.bool() {
                    transpiler = transpiler.skip_pass(pass);
                }
            }
        }
        let module = transpiler.transpile(source.clone());
        let errors =
            [transpiler.tree(source.clone()).err(), transpiler.tree_after(source, some_pass).err()];
        // The error for a bug in the compiler has no place.
        for error in errors.iter().flatten().chain(module.as_ref().err()) {
            assert!(!error.diagnostics().is_empty(), "{error}, for {text:?}");
            assert!(error.to_string().contains("program."), "no place in {error}, for {text:?}");
        }
        let Ok(module) = module else { continue };
        assert!(syn::parse2::<syn::File>(module.tokens()).is_ok(), "no Rust for {text:?}");
        if compiled < rounds * COMPILED_PER_THOUSAND / 1000 {
            batch.add_module(language, &module);
            compiled += 1;
        }
    }
    assert!(compiled > 0);
    batch.build();
}

#[test]
fn redivider() {
    check(Language::Redivider, Effort::Quick);
}

#[test]
fn grammar() {
    check(Language::Grammar, Effort::Quick);
}

#[test]
fn retype() {
    check(Language::ReType, Effort::Quick);
}

#[test]
fn csr() {
    check(Language::Csr, Effort::Quick);
}

#[test]
fn xereg() {
    check(Language::XeReg, Effort::Quick);
}

#[test]
#[ignore = "slow; .ci/run runs it"]
fn many_more_in_each_language() {
    for &language in Language::ALL {
        check(language, Effort::Long);
    }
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
