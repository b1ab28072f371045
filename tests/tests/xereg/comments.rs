//! The comments in the code for random programs cut no brackets apart.

use crate::generator::{self, Kind};
use esoforge::{Language, Transpiler};
use esoforge_tests::Effort;

/// Random programs have no escapes, so each bracket counts.
fn is_balanced(text: &str) -> bool {
    let mut closers = Vec::new();
    for character in text.chars() {
        match character {
            '(' => closers.push(')'),
            '[' => closers.push(']'),
            '{' => closers.push('}'),
            ')' | ']' | '}' if closers.pop() != Some(character) => return false,
            _ => {}
        }
    }
    closers.is_empty()
}

/// The excerpts in the code for a program of one line, but for those that are shortened.
fn excerpts(code: &str) -> impl Iterator<Item = &str> {
    let comments = code.split("```text\n").skip(1);
    let first_lines = comments.map(|comment| comment.lines().next().unwrap());
    let texts = first_lines.map(|line| line.trim_start().trim_start_matches("///").trim_start());
    texts.filter(|text| !text.ends_with("..."))
}

fn check_comments(effort: Effort) {
    let mut random = effort.random();
    let kinds = [Kind::Regular, Kind::Recursive, Kind::Groups, Kind::Everything];
    let rounds = effort.rounds(40, 400);
    let mut checked = 0;
    for kind in kinds.into_iter().cycle().take(rounds) {
        let source = generator::program(&mut random, kind).to_string();
        let mut transpiler = Transpiler::new(Language::XeReg);
        for pass in Language::XeReg.optimizing_passes() {
            if random.u8(..8) == 0 {
                transpiler = transpiler.skip_pass(pass);
            }
        }
        let code = transpiler.transpile(&*source).unwrap().text();
        for excerpt in excerpts(&code) {
            assert!(source.contains(excerpt) && is_balanced(excerpt), "`{excerpt}` in {source}");
            checked += 1;
        }
    }
    assert!(checked > rounds, "only {checked} excerpts");
}

#[test]
fn excerpts_have_whole_brackets() {
    check_comments(Effort::Quick);
}

#[test]
#[ignore = "slow; .ci/run runs it"]
fn excerpts_have_whole_brackets_at_length() {
    check_comments(Effort::Long);
}
