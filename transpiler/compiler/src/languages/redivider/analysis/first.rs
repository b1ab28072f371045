//! Works out the [`First`] of regexes, parsers and expressions.

use crate::automata::{Dfa, SymbolSet, Transition};
use crate::graph::Graph;
use crate::languages::redivider::ir::{
    Alternative, END, Expr, Failure, First, Firsts, ParserId, Program, RegexId, any_byte,
};
use crate::walk::Tree;
use index_vec::{IndexVec, index_vec};

pub(in crate::languages::redivider) fn of_program(
    program: &Program,
    calls: &Graph<ParserId>,
) -> Firsts {
    let mut regexes = IndexVec::new();
    for regex in &program.regexes {
        regexes.push(match &regex.compiled.automaton {
            Some(automaton) => of_automaton(&automaton.dfa),
            None => unknown(),
        });
    }
    // `a: a | /x/.` never ends, whatever the next byte is. A start from "always fails" would
    // conclude that it fails before any byte but `x`.
    let start = index_vec![unknown(); program.parsers.len()];
    let parsers =
        calls.solve(start, |id, parsers| of_expr(&program.parsers[id].body, parsers, &regexes));
    Firsts { parsers, regexes }
}

pub(in crate::languages::redivider) fn of(expr: &Expr, firsts: &Firsts) -> First {
    of_expr(expr, &firsts.parsers, &firsts.regexes)
}

/// The position of the first alternative that never fails softly. None after it is reached.
pub(in crate::languages::redivider) fn fallback(
    alternatives: &[Alternative],
    firsts: &Firsts,
) -> Option<usize> {
    alternatives.iter().position(|alternative| of(&alternative.expr, firsts).never_fails())
}

fn unknown() -> First {
    First { possible: any_byte(), certain: SymbolSet::default() }
}

fn of_expr(
    expr: &Expr,
    parsers: &IndexVec<ParserId, First>,
    regexes: &IndexVec<RegexId, First>,
) -> First {
    let of_part = |part| of_expr(part, parsers, regexes);
    match expr {
        Expr::Match(regex) => regexes[*regex].clone(),
        Expr::Call(call) => parsers[call.parser].clone(),
        Expr::Consumed(inner) | Expr::Part(inner) => of_part(inner),
        Expr::Within(within) => of_part(&within.input),
        Expr::Choice(_) | Expr::Dispatch(_) => {
            let mut possible = Vec::new();
            let mut certain = Vec::new();
            for part in expr.parts() {
                let first = of_part(part);
                possible.extend_from_slice(first.possible.ranges());
                certain.extend_from_slice(first.certain.ranges());
            }
            First { possible: SymbolSet::new(possible), certain: SymbolSet::new(certain) }
        }
        Expr::Sequence(steps) if steps[0].failure == Failure::Soft => of_part(&steps[0].expr),
        Expr::Sequence(_) | Expr::Text(_) | Expr::Variable(_) | Expr::Passed(_) | Expr::Scan(_) => {
            First { possible: any_byte(), certain: any_byte() }
        }
    }
}

fn of_automaton(dfa: &Dfa) -> First {
    let mut certain = Vec::new();
    for (characters, &transition) in dfa.alphabet.classes.iter().zip(&dfa.rows[Dfa::START]) {
        if is_sure_to_match(transition, dfa) {
            certain.extend_from_slice(characters.ranges());
        }
    }
    let possible = dfa.first_symbols();
    let certain = SymbolSet::new(certain);

    // The characters beyond ASCII are not told apart by their bytes. So those bytes are possible if
    // any such character is, and certain only if all are.
    let ascii = SymbolSet::ascii();
    let beyond = SymbolSet::any_char().without(&ascii);
    let bytes = |characters: &SymbolSet, has_high_bytes: bool| {
        let mut ranges = characters.intersection(&ascii).ranges().to_vec();
        if has_high_bytes {
            ranges.push((0x80, 0xff));
        }
        if dfa.accepts_at_end(Dfa::START).is_some() {
            ranges.push((END, END));
        }
        SymbolSet::new(ranges)
    };
    First {
        possible: bytes(&possible, !possible.without(&ascii).is_empty()),
        certain: bytes(&certain, certain.without(&ascii) == beyond),
    }
}

/// Whether there is a match before `transition`, or one right after it whatever follows.
fn is_sure_to_match(transition: Transition, dfa: &Dfa) -> bool {
    transition.accepts.is_some() || transition.next.is_some_and(|next| dfa.always_accepts(next))
}
