//! A regex as a table of states, which the runtime's `WalkedRegex` walks.
//!
//! Its choices are those of the `regex` crate's automaton, one for one, since they decide which
//! match is preferred where a round can be empty. Counts are not written out.

use super::assertion::{Peek, cases, peeks};
use super::class::{one_character, set_of, text_of};
use super::extension::{Extension, LookAround};
use crate::automata::SymbolSet;
use crate::bug::bug;
use index_vec::{IndexVec, define_index_type, index_vec};
use regex_syntax::hir::{Hir, HirKind, Look, Repetition};

define_index_type! { pub(crate) struct StateId = u32; }

/// The runtime's `State` explains them.
pub(crate) enum State {
    Accept,
    Take { class: SymbolSet, next: StateId },
    Choose(Vec<StateId>),
    Peek { look: LookAround, class: SymbolSet, next: StateId },
    Assert { look: LookAround, start: StateId, next: StateId },
    Count { rounds: Rounds, first: StateId },
    Counted { rounds: Rounds, greedy: bool, again: StateId, next: StateId },
}

#[derive(Clone, Copy)]
pub(crate) struct Rounds {
    pub(crate) least: u32,
    pub(crate) most: Option<u32>,
}

const ACCEPT: StateId = StateId::from_usize_unchecked(0);

/// `hir` has no back-reference. The last state is the start.
pub(super) fn states(hir: &Hir) -> IndexVec<StateId, State> {
    let mut builder = Builder { states: index_vec![State::Accept], backward: false };
    let start = builder.before(hir, ACCEPT);
    if start != builder.states.last_idx() {
        builder.states.push(State::Choose(vec![start]));
    }
    builder.states
}

/// Works from the end of a pattern to its start, so that each state knows the one after it.
struct Builder {
    states: IndexVec<StateId, State>,
    /// Whether the pattern is that of a look-behind, which is read from its end.
    backward: bool,
}

impl Builder {
    /// Adds the states for `hir`, which go on to `next`, and gives the first.
    fn before(&mut self, hir: &Hir, next: StateId) -> StateId {
        match hir.kind() {
            HirKind::Empty => next,
            HirKind::Literal(literal) => self.literal(text_of(literal), next),
            HirKind::Class(class) => self.states.push(State::Take { class: set_of(class), next }),
            HirKind::Look(assertion) => self.assertion(*assertion, next),
            HirKind::Repetition(repetition) => self.repetition(repetition, next),
            HirKind::Capture(group) => match Extension::of(hir) {
                None => self.before(&group.sub, next),
                Some(Extension::LookAround(look)) => self.look_around(look, &group.sub, next),
                Some(Extension::BackReference { .. }) => bug("a back-reference is never walked"),
            },
            HirKind::Concat(parts) => self.sequence(parts, next),
            HirKind::Alternation(options) => {
                let mut ways = Vec::new();
                for option in options {
                    ways.push(self.before(option, next));
                }
                self.choose(ways)
            }
        }
    }

    fn literal(&mut self, text: &str, mut next: StateId) -> StateId {
        for character in self.last_read_first(text.chars().collect()) {
            next = self.states.push(State::Take { class: SymbolSet::single(character), next });
        }
        next
    }

    fn sequence(&mut self, parts: &[Hir], mut next: StateId) -> StateId {
        for part in self.last_read_first(parts.iter().collect()) {
            next = self.before(part, next);
        }
        next
    }

    fn last_read_first<T>(&self, mut parts: Vec<T>) -> Vec<T> {
        if !self.backward {
            parts.reverse();
        }
        parts
    }

    fn choose(&mut self, ways: Vec<StateId>) -> StateId {
        if let [only] = ways[..] { only } else { self.states.push(State::Choose(ways)) }
    }

    fn assertion(&mut self, assertion: Look, next: StateId) -> StateId {
        let mut ways = Vec::new();
        for case in cases(assertion) {
            let mut way = next;
            for Peek { look, set } in peeks(case) {
                way = self.states.push(State::Peek { look, class: set, next: way });
            }
            ways.push(way);
        }
        self.choose(ways)
    }

    fn look_around(&mut self, look: LookAround, pattern: &Hir, next: StateId) -> StateId {
        if let Some(class) = one_character(pattern) {
            return self.states.push(State::Peek { look, class, next });
        }
        let outer_direction = std::mem::replace(&mut self.backward, look.behind);
        let start = self.before(pattern, ACCEPT);
        self.backward = outer_direction;
        self.states.push(State::Assert { look, start, next })
    }

    fn repetition(&mut self, repetition: &Repetition, next: StateId) -> StateId {
        let &Repetition { min, max, greedy, ref sub } = repetition;
        let round_or_next =
            |round| State::Choose(if greedy { vec![round, next] } else { vec![next, round] });
        let first_round = if max == Some(1) {
            self.before(sub, next)
        } else {
            // The end of a round leads back to its start, so it is filled in once that is known.
            let end = self.states.push(State::Accept);
            let again = self.before(sub, end);
            if max.is_some() || min > 1 {
                let rounds = Rounds { least: min, most: max };
                self.states[end] = State::Counted { rounds, greedy, again, next };
                self.states.push(State::Count { rounds, first: again })
            } else {
                self.states[end] = round_or_next(again);
                // `x*` is `(x+)?` where `x` can be empty, so that an empty first round can end it.
                // Otherwise one choice serves for the first round too.
                if min == 0 && !can_be_empty(sub) {
                    return end;
                }
                again
            }
        };
        if min == 0 { self.states.push(round_or_next(first_round)) } else { first_round }
    }
}

/// The tree's own `minimum_len` would say that `(?=ab)` takes two bytes, since to it that is a group.
fn can_be_empty(hir: &Hir) -> bool {
    match hir.kind() {
        HirKind::Empty | HirKind::Look(_) => true,
        HirKind::Literal(_) | HirKind::Class(_) => false,
        HirKind::Repetition(repetition) => repetition.min == 0 || can_be_empty(&repetition.sub),
        HirKind::Capture(group) => Extension::of(hir).is_some() || can_be_empty(&group.sub),
        HirKind::Concat(parts) => parts.iter().all(can_be_empty),
        HirKind::Alternation(options) => options.iter().any(can_be_empty),
    }
}
