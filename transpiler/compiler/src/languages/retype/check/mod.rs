//! Whether each string type that flows into another is included in it.
//!
//! A mismatch rejects the program, unless it is dynamic. What is proved costs nothing at run time,
//! and what is neither proved nor refuted within the budget is checked there.

mod exact;
mod sample;
mod states;
mod structure;

use super::ast::{Flow, Program};
use super::types::{TypeId, Types};
use crate::diagnostic::{Rejected, Report};
use std::collections::HashMap;

/// The work that one inclusion may take, in states visited.
const BUDGET: usize = 400_000;
/// Once a program has wasted this much on inclusions that stayed open, each gets `LEAST_BUDGET`.
const MOST_WASTED: usize = 400_000;
const LEAST_BUDGET: usize = 20_000;
const SHOWN_CHARACTERS: usize = 60;

enum Verdict {
    Proved,
    Refuted { example: String, is_shortest: bool },
    Open,
}

pub(super) fn check(program: &mut Program, report: &mut Report) -> Result<(), Rejected> {
    let types = &program.types;
    let mut checker = Checker { types, rules: structure::Rules::new(types), wasted: 0 };
    let mut verdicts = HashMap::new();
    for flow in &mut program.flows {
        match verdicts
            .entry((flow.from, flow.to))
            .or_insert_with(|| checker.decide(flow.from, flow.to))
        {
            Verdict::Proved => flow.is_proved = true,
            Verdict::Refuted { example, is_shortest } if !program.is_dynamic => {
                mismatch(flow, example, *is_shortest, types, report)
            }
            _ => {}
        }
    }
    report.check()
}

struct Checker<'a> {
    types: &'a Types,
    rules: structure::Rules<'a>,
    wasted: usize,
}

impl Checker<'_> {
    fn decide(&mut self, from: TypeId, to: TypeId) -> Verdict {
        if self.rules.prove(from, to) {
            return Verdict::Proved;
        }
        let budget = if self.wasted < MOST_WASTED { BUDGET } else { LEAST_BUDGET };
        let sampled = sample::counterexample(self.types, from, to, budget / 8);
        match (exact::shortest_counterexample(self.types, from, to, budget), sampled) {
            (Ok(None), _) => Verdict::Proved,
            (Ok(Some(example)), _) => Verdict::Refuted { example, is_shortest: true },
            (Err(_), sampled) => {
                self.wasted += budget;
                sampled.map_or(Verdict::Open, |example| Verdict::Refuted {
                    example,
                    is_shortest: false,
                })
            }
        }
    }
}

fn mismatch(flow: &Flow, example: &str, is_shortest: bool, types: &Types, report: &mut Report) {
    let start: String = example.chars().take(SHOWN_CHARACTERS).collect();
    let shown = match start.len() == example.len() {
        true => format!("{example:?}"),
        false => format!("{start:?}... ({} characters)", example.chars().count()),
    };
    let origin = if is_shortest {
        "no shorter string shows this"
    } else {
        "this string was found by sampling"
    };
    report
        .error(
            flow.span,
            format!(
                "{} can be {shown}, which is not of the type {}",
                flow.what,
                types.show(flow.to)
            ),
        )
        .note(format!("expected {}", types.show(flow.to)))
        .note(format!("   found {}", types.show(flow.from)))
        .note(origin)
        .hint(r"widen the declared type, or narrow the string first: `[TYPE .*] v: VALUE $v: ...`");
}
