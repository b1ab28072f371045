//! Programs with random damage.

use crate::root;
use esoforge::Language;
use fastrand::Rng;
use std::fs;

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
pub fn corpus(language: Language) -> Vec<String> {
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

/// A program of `corpus`, with a few stretches replaced.
pub fn damage(corpus: &[String], random: &mut Rng) -> String {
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
