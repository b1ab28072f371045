//! Random loops that search or replace, and some that only look as if they did.

use crate::evaluator::{Expr, Line, Parser, ParserId, VariableId};
use crate::patterns::layered_pattern;
use fastrand::Rng;
use regex::Regex;

const LETTERS: [char; 14] =
    ['a', 'a', 'a', 'b', 'b', 'c', 'A', 'é', 'É', '東', '1', '-', ' ', '\n'];
const ATOMS: &[&str] = &[
    "a",
    "b",
    "c",
    "ab",
    "é",
    "東",
    "-",
    "[ab]",
    "[a-c]",
    "(?i:é)",
    "(?i:ab)",
    r"\d",
    r"\w",
    "[^-]",
    ".",
    r"\b",
    "(?:ab|c-)",
];
const COUNTS: &[&str] = &["", "", "", "", "+", "+", "*", "?", "{2}", "{0,3}", "{2,}"];
const LAST_RESORTS: &[&str] = &["(?s).", "(?s).", "(?s).", ".", "[^-]"];
/// No input has a `z`, so these change how a regex is matched, and not what it matches.
const IDLE_ENDINGS: &[&str] = &["(?!zz)", "(?:z[ab]*a[ab]{12})?", "(?:z[ab]{0,12}a[ab]{12})?"];

const LOOP: ParserId = ParserId(0);
const HELPER: ParserId = ParserId(1);

pub fn input(random: &mut Rng) -> String {
    let longest = if random.bool() { 120 } else { 12 };
    // A text of few letters has long runs, and many matches.
    let letters = &LETTERS[..random.usize(4..=LETTERS.len())];
    (0..random.usize(..longest)).map(|_| random.choice(letters).unwrap()).collect()
}

pub fn program(random: &mut Rng) -> Vec<Parser> {
    let arity = usize::from(random.u8(..4) == 0);
    let found: Vec<Expr> =
        (0..random.choice([1, 1, 1, 2, 3]).unwrap()).map(|_| find(random)).collect();
    let resort = regex(random.choice(LAST_RESORTS).unwrap(), "");
    match random.u8(..4) {
        0 if arity == 0 => with_helper(found, resort, random),
        _ => in_one_parser(found, resort, arity, random),
    }
}

/// `main: piece + main | "". piece: /found/ | /./.`
fn with_helper(mut pieces: Vec<Expr>, resort: Expr, random: &mut Rng) -> Vec<Parser> {
    pieces.push(if random.bool() { resort } else { block(resort, None, Expr::Text("")) });
    let mut again = Expr::Call(LOOP, Vec::new());
    if random.bool() {
        again = Expr::Choice(vec![again, Expr::Text("!")]);
    }
    let round = Expr::Concatenation(vec![Expr::Call(HELPER, Vec::new()), again]);
    let body = with_ending(vec![round], 0, random);
    vec![Parser { arity: 0, body }, Parser { arity: 0, body: Expr::Choice(pieces) }]
}

/// `main: /found/ + main | { c: /./; c + main } | "".` Its last resort may be in a second parser.
fn in_one_parser(found: Vec<Expr>, resort: Expr, arity: usize, random: &mut Rng) -> Vec<Parser> {
    let parameters = || (0..arity).map(|index| Expr::Variable(VariableId(index))).collect();
    let mut rounds = Vec::new();
    for piece in found {
        let again = Expr::Call(LOOP, parameters());
        rounds.push(Expr::Concatenation(vec![piece, Expr::Text(","), again]));
    }
    let last = block(resort, Some(VariableId(arity)), after_resort(arity, random));
    if random.u8(..4) > 0 {
        rounds.push(last);
        return vec![Parser { arity, body: with_ending(rounds, arity, random) }];
    }
    rounds.push(Expr::Call(HELPER, parameters()));
    let helper = Parser { arity, body: with_ending(vec![last], arity, random) };
    vec![Parser { arity, body: Expr::Choice(rounds) }, helper]
}

/// What a round does with its character, which is the last variable.
fn after_resort(arity: usize, random: &mut Rng) -> Expr {
    let character = || Expr::Variable(VariableId(arity));
    let kept = || Expr::Variable(VariableId(0));
    let mut argument = |_| match random.u8(..6) {
        0 => character(),
        1 => Expr::Concatenation(vec![character(), kept()]),
        2 | 3 => Expr::Concatenation(vec![kept(), character()]),
        _ => kept(),
    };
    let again = Expr::Call(LOOP, (0..arity).map(&mut argument).collect());
    match random.u8(..12) {
        0 => Expr::Concatenation(vec![again, character()]),
        1 => Expr::Concatenation(vec![character(), character(), again]),
        2 => Expr::Choice(vec![again, character()]),
        3..8 => Expr::Concatenation(vec![character(), again]),
        _ => again,
    }
}

fn with_ending(mut alternatives: Vec<Expr>, arity: usize, random: &mut Rng) -> Expr {
    let result = if arity > 0 { Expr::Variable(VariableId(0)) } else { Expr::Text("") };
    match random.u8(..5) {
        0 => {}
        1 => alternatives.insert(0, block(regex("$", ""), None, result)),
        _ => alternatives.push(result),
    }
    Expr::Choice(alternatives)
}

/// A match, which may be replaced, or have to be followed by more.
fn find(random: &mut Rng) -> Expr {
    let ending = if random.u8(..4) == 0 { random.choice(IDLE_ENDINGS).unwrap() } else { "" };
    let found = regex(&format!("({})", pattern(random)), ending);
    match random.u8(..8) {
        0 => Expr::Concatenation(vec![found, regex("[^c]", "")]),
        1 | 2 => block(found, None, Expr::Text("*")),
        _ => found,
    }
}

fn pattern(random: &mut Rng) -> String {
    let mut choice = |count: usize, length: usize| {
        let word = |_| (0..length).map(|_| random.choice(&LETTERS[2..12]).unwrap()).collect();
        (0..count).map(word).collect::<Vec<String>>().join("|")
    };
    let lists = [choice(20, 3), format!("(?i){}", choice(80, 4)), choice(3, 2)];
    match random.usize(..10) {
        kind @ 0..3 => lists[kind].clone(),
        3 => layered_pattern(random, 2) + "b",
        4 => format!("{}|{}", sequence(random), sequence(random)),
        5 => "a[^-]*-b".into(),
        _ => sequence(random),
    }
}

/// It is never empty, so that its loop ends.
fn sequence(random: &mut Rng) -> String {
    let mut parts = Vec::new();
    for _ in 0..random.usize(1..4) {
        let atom = random.choice(ATOMS).unwrap();
        parts.push(format!("(?:{atom}){}", random.choice(COUNTS).unwrap()));
    }
    parts.insert(random.usize(..=parts.len()), random.choice(&ATOMS[..8]).unwrap().to_string());
    parts.concat()
}

fn regex(pattern: &str, idle_ending: &str) -> Expr {
    let anchored = Regex::new(&format!(r"\A(?:{pattern})")).unwrap();
    Expr::Regex { written: format!("{pattern}{idle_ending}").leak(), anchored }
}

fn block(first: Expr, variable: Option<VariableId>, last: Expr) -> Expr {
    Expr::Block { lines: vec![Line { variable, expr: first }], last: Box::new(last) }
}
