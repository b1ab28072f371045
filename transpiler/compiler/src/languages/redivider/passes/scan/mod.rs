//! Makes a search of a loop whose last resort is to skip or to copy one character. That character is
//! widened to all up to the next place where another alternative can start.
//!
//! ```text
//! main: /[a-z]+ing/ + main | { /(?s)./; main } | "".
//! ```
//! ```text
//! discard /(?s)./ (soft)
//! ```
//! ```text
//! discard consumed (soft)
//!   sequence
//!     skip match /(?s)./ (soft)
//!     skip scan for /[a-z]+ing/
//!       needle: a-z at 0 and i at 1 and n at 2 and g at 3 after 0 or more of a-z
//!       one try for each run of: a-z
//! ```

mod round;

use crate::automata::SymbolSet;
use crate::languages::redivider::ir::{END, ParserId, Program, Scan};
use crate::languages::redivider::regex::Search;
use round::IdleRound;

/// Each has an automaton of its own. This bounds the time for a program with thousands of loops.
const MOST_SCANS: usize = 64;

pub(super) fn run(program: &mut Program) {
    for id in program.parsers.indices() {
        if program.parsers[id].counts_steps
            && program.scans.len() < MOST_SCANS
            && let Some(round) = IdleRound::of(id, program.scans.next_idx(), program)
            && let Some(scan) = scan_for(&round, id, program)
        {
            program.scans.push(scan);
            program.parsers[id] = round.parser;
        }
    }
}

fn scan_for(round: &IdleRound, id: ParserId, program: &Program) -> Option<Scan> {
    let mut regexes = Vec::new();
    let mut compiled = Vec::new();
    for &regex in &round.failed_regexes {
        // Every scan stops at the end of the input.
        let is_end = program.firsts.regexes[regex].possible.ranges() == [(END, END)];
        if !is_end && !regexes.contains(&regex) {
            regexes.push(regex);
            compiled.push(&program.regexes[regex].compiled);
        }
    }
    let search = Search::new(&compiled, SymbolSet::any_char().without(&round.characters))?;
    let declaration = program.parsers[id].declaration;
    Some(Scan { declaration, regexes, search, steps_a_round: round.steps })
}

#[cfg(test)]
mod tests {
    use crate::languages::redivider::STAGES;

    #[test]
    fn the_example_holds() {
        STAGES.check_example(file!());
    }

    #[test]
    fn a_loop_is_a_scan_however_it_is_spelled() {
        for source in [
            r#"main: { /cat/; "dog" } + main | /./ + main | ""."#,
            r#"main: piece + main | "". piece: { /cat/; "dog" } | any. any: /[^;]/."#,
            r#"main: { /$/; "" } | (/cat/ | { /./; "" }) + main."#,
            r#"main: /cat/ + main | other. other: { /./; main } | ""."#,
            r#"main: (/cat/ | /./) + (main | "")."#,
            r#"go(kept): { /cat/; go("") } | { c: /./; go(kept + c) } | kept."#,
        ] {
            assert!(STAGES.change("scan", source).after.contains("scan for /cat/\n"), "{source}");
        }
    }

    #[test]
    fn a_round_that_does_more_with_its_character_stays() {
        for source in [
            r#"main: /cat/ | /./ + "," + main."#,
            r#"main: /cat/ | { c: /./; main + c }."#,
            r#"main: /cat/ | { c: /./; c + c + main }."#,
            r#"main: /cat/ | { c: /./; main | c }."#,
            r#"main: /cat/ | /./ + /./ + main."#,
            r#"go(last): /cat/ + last | { c: /./; go(c) }."#,
            r#"go(a, b): /cat/ + a | { /./; go(b, a) }."#,
            r#"go(kept): { c: /./ + (/cat/ + kept | ""); go(kept + c) } | kept."#,
        ] {
            STAGES.assert_unchanged("scan", source);
        }
    }
}
