//! Random regexes, and inputs for them.

use fastrand::Rng;
use regex_syntax::hir::{Hir, HirKind};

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
/// What `fancy-regex` would read in a way of its own.
pub const SPELLINGS: &[&str] = &[
    "(?x:[a b]+)",
    "(?x: a # b\n b)",
    "a{2}{2}",
    "a{1, 2}",
    "a**",
    "a++",
    "b?+",
    "(?U:a+b?)",
    "((?i)B)b",
    "[[:alpha:]&&[^b]]",
    r"[\w--\d]",
    r"(?-u:\w)",
    r"\pL",
    r"\<",
    "[a&&b]",
    "a+b??a*",
];
const REPEATS: &[&str] = &["*", "+", "?", "*?", "+?", "??", "{2}", "{1,3}", "{2,}"];

fn pick(random: &mut Rng, options: &[&str]) -> String {
    random.choice(options).unwrap().to_string()
}

fn repeated(random: &mut Rng, pattern: &str) -> String {
    format!("(?:{pattern}){}", pick(random, REPEATS))
}

/// Sequences, alternatives and repetitions of atoms, with one kind at each level.
pub fn layered_pattern(random: &mut Rng, depth: usize) -> String {
    if depth == 0 {
        let atom = pick(random, ATOMS);
        return if random.u8(..3) == 0 { repeated(random, &atom) } else { atom };
    }
    let mut part = || layered_pattern(random, depth - 1);
    match depth % 3 {
        0 => [part(), part(), part()].concat(),
        1 => format!("(?:{}|{})", part(), part()),
        _ => {
            let body = part();
            repeated(random, &body)
        }
    }
}

/// Each spelling, and `count` patterns of any form that have spellings in them. Some of their atoms
/// are followed by `idle`.
pub fn free_patterns(random: &mut Rng, count: usize, idle: &str) -> Vec<String> {
    let mut patterns: Vec<String> = SPELLINGS.iter().map(|&spelling| spelling.into()).collect();
    for round in 0..count {
        patterns.push(free_pattern(random, 1 + round % 3, idle));
    }
    patterns
}

fn free_pattern(random: &mut Rng, depth: usize, idle: &str) -> String {
    const SIMPLE: &[&str] = &["a", "b", "."];
    let kind = if depth == 0 { random.u8(4..8) } else { random.u8(..5) };
    let mut part = || free_pattern(random, depth - 1, idle);
    match kind {
        0 => [part(), part()].concat(),
        1 => format!("({}|{}|{})", part(), part(), part()),
        2 | 3 => {
            let body = [part(), part()].concat();
            repeated(random, &body)
        }
        4 if random.bool() => pick(random, SPELLINGS),
        4 => pick(random, SIMPLE) + idle,
        5 => pick(random, SIMPLE) + &pick(random, REPEATS),
        _ => pick(random, ATOMS),
    }
}

/// A look-around whose pattern has no empty rounds, and may hold another.
pub fn look_around(random: &mut Rng) -> String {
    const PARTS: &[&str] =
        &["a", "b", "ab", ".", "é+", r"\w{1,2}", "(a|bb)", "[^b]*?", "^", "$", r"\b", "(?:ab){2,}"];
    let opening = pick(random, &["(?=", "(?!", "(?<=", "(?<!"]);
    let mut inside = [pick(random, PARTS), pick(random, PARTS)];
    if random.u8(..4) == 0 {
        inside[random.usize(..2)] = look_around(random);
    }
    format!("{opening}{})", inside.concat())
}

/// Whether it repeats, without a maximum, a part that can be empty.
pub fn has_empty_rounds(pattern: &str) -> bool {
    fn within(hir: &Hir) -> bool {
        if let HirKind::Repetition(repetition) = hir.kind()
            && repetition.max.is_none()
            && matches!(repetition.sub.properties().minimum_len(), None | Some(0))
        {
            return true;
        }
        hir.kind().subs().iter().any(within)
    }
    within(&regex_syntax::parse(pattern).unwrap())
}

pub fn inputs(random: &mut Rng) -> Vec<String> {
    let letters = ['a', 'a', 'a', 'b', 'b', 'é', '東', '1', ' ', '\n', '\r', '😀'];
    let mut inputs = vec![String::new(), "ab".repeat(40), "a".repeat(70) + "é"];
    for round in 0..120 {
        inputs.push((0..round % 9).map(|_| random.choice(letters).unwrap()).collect());
    }
    inputs
}
