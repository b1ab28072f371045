//! Whether every value of one string type is a value of another.
//!
//! It tries rules on the form of the two, then an exact search, and then random values. The budgets
//! count work and not time, so a program's verdicts are the same on every machine.

mod exact;
mod sample;
mod states;
mod structure;

use crate::automata::TooBig;
use crate::languages::retype::types::{TypeId, Types};
use std::collections::HashMap;

/// The work that one inclusion may take, in states visited. It guards against types whose automata
/// explode, such as `(.* a .{30})`.
const BUDGET: usize = 400_000;
/// Once a program has spent this much on searches that did not end, each gets [`LEAST_BUDGET`].
/// Otherwise a source full of such types would take the whole budget for each.
const MOST_WASTED: usize = 400_000;
const LEAST_BUDGET: usize = 20_000;
/// Sampling gets one part in this many, since it only helps where the search fails.
const SAMPLING_DIVISOR: usize = 8;

pub(super) enum Verdict {
    Proved,
    Refuted(Counterexample),
    Open,
}

pub(super) struct Counterexample {
    pub(super) text: String,
    pub(super) is_shortest: bool,
}

pub(super) struct Checker<'a> {
    types: &'a Types,
    rules: structure::Rules<'a>,
    verdicts: HashMap<(TypeId, TypeId), Verdict>,
    wasted: usize,
}

impl<'a> Checker<'a> {
    pub(super) fn new(types: &'a Types) -> Self {
        Checker { types, rules: structure::Rules::new(types), verdicts: HashMap::new(), wasted: 0 }
    }

    pub(super) fn verdict(&mut self, from: TypeId, to: TypeId) -> &Verdict {
        if !self.verdicts.contains_key(&(from, to)) {
            let verdict = self.decide(from, to);
            self.verdicts.insert((from, to), verdict);
        }
        &self.verdicts[&(from, to)]
    }

    fn decide(&mut self, from: TypeId, to: TypeId) -> Verdict {
        if self.rules.prove(from, to) {
            return Verdict::Proved;
        }
        let budget = if self.wasted < MOST_WASTED { BUDGET } else { LEAST_BUDGET };
        match exact::shortest_counterexample(self.types, from, to, budget) {
            Ok(None) => return Verdict::Proved,
            Ok(Some(text)) => return Verdict::Refuted(Counterexample { text, is_shortest: true }),
            Err(TooBig) => self.wasted += budget,
        }
        match sample::counterexample(self.types, from, to, budget / SAMPLING_DIVISOR) {
            Ok(Some(text)) => Verdict::Refuted(Counterexample { text, is_shortest: false }),
            Ok(None) | Err(TooBig) => Verdict::Open,
        }
    }
}
