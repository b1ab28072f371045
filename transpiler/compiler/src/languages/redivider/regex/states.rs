//! A regex as a table of states, which the runtime's `WalkedRegex` walks.
//!
//! Its choices are those of the `regex` crate's automaton, one for one, since they decide which
//! match is preferred where a round can be empty. Counts are not written out.

use super::extension::{Extension, LookAround};
use super::pattern::{Peek, one_character, peeks};
use crate::automata::SymbolSet;
use regex_syntax::hir::{self, Hir, HirKind};

/// Each number is the index of a state. The runtime's `State` explains them.
pub(crate) enum State {
    Accept,
    Take(SymbolSet, usize),
    Choose(Vec<usize>),
    Peek(LookAround, SymbolSet, usize),
    Assert(LookAround, usize, usize),
    Count(Rounds, usize),
    Counted { rounds: Rounds, greedy: bool, again: usize, next: usize },
}

#[derive(Clone, Copy)]
pub(crate) struct Rounds {
    pub(crate) least: u32,
    pub(crate) most: Option<u32>,
}

const ACCEPT: usize = 0;

/// `hir` has no back-reference. The last state is the start.
pub(super) fn states(hir: &Hir) -> Vec<State> {
    let mut builder = Builder { states: vec![State::Accept], backward: false };
    let start = builder.before(hir, ACCEPT);
    if start != builder.states.len() - 1 {
        builder.add(State::Choose(vec![start]));
    }
    builder.states
}

struct Builder {
    states: Vec<State>,
    /// Whether the pattern is that of a look-behind, which is read from its end.
    backward: bool,
}

impl Builder {
    fn add(&mut self, state: State) -> usize {
        self.states.push(state);
        self.states.len() - 1
    }

    /// Adds the states for `hir`, which go on to `next`, and gives the first.
    fn before(&mut self, hir: &Hir, next: usize) -> usize {
        match hir.kind() {
            HirKind::Empty => next,
            HirKind::Literal(hir::Literal(bytes)) => {
                let characters = String::from_utf8_lossy(bytes).chars().collect();
                self.sequence(characters, next, |this, character: char, next| {
                    this.add(State::Take(SymbolSet::single(character), next))
                })
            }
            HirKind::Class(_) => {
                self.add(State::Take(one_character(hir).unwrap_or_default(), next))
            }
            HirKind::Look(look) => {
                let ways = peeks(*look).into_iter().map(|case| self.all_of(case, next)).collect();
                self.choose(ways)
            }
            HirKind::Repetition(repetition) => self.repetition(repetition, next),
            HirKind::Capture(group) => match Extension::of(hir) {
                Some(Extension::LookAround(look)) => self.look_around(look, &group.sub, next),
                _ => self.before(&group.sub, next),
            },
            HirKind::Concat(parts) => self.sequence(parts.iter().collect(), next, Self::before),
            HirKind::Alternation(options) => {
                let ways = options.iter().map(|option| self.before(option, next)).collect();
                self.choose(ways)
            }
        }
    }

    fn sequence<T>(
        &mut self,
        mut parts: Vec<T>,
        next: usize,
        add_part: impl Fn(&mut Self, T, usize) -> usize,
    ) -> usize {
        // The part that is read last is added first.
        if !self.backward {
            parts.reverse();
        }
        parts.into_iter().fold(next, |next, part| add_part(self, part, next))
    }

    fn choose(&mut self, ways: Vec<usize>) -> usize {
        if let [only] = ways[..] { only } else { self.add(State::Choose(ways)) }
    }

    fn all_of(&mut self, peeks: Vec<Peek>, next: usize) -> usize {
        peeks.into_iter().fold(next, |next, peek| self.add(State::Peek(peek.look, peek.set, next)))
    }

    fn look_around(&mut self, look: LookAround, pattern: &Hir, next: usize) -> usize {
        if let Some(set) = one_character(pattern) {
            return self.add(State::Peek(look, set, next));
        }
        let outer_direction = std::mem::replace(&mut self.backward, look.behind);
        let start = self.before(pattern, ACCEPT);
        self.backward = outer_direction;
        self.add(State::Assert(look, start, next))
    }

    fn repetition(&mut self, repetition: &hir::Repetition, next: usize) -> usize {
        let &hir::Repetition { min, max, greedy, ref sub } = repetition;
        let fork =
            |round| State::Choose(if greedy { vec![round, next] } else { vec![next, round] });
        let first = if max == Some(1) {
            self.before(sub, next)
        } else {
            // It is filled in once the round is known.
            let end = self.add(State::Accept);
            let again = self.before(sub, end);
            if max.is_some() || min > 1 {
                let rounds = Rounds { least: min, most: max };
                self.states[end] = State::Counted { rounds, greedy, again, next };
                self.add(State::Count(rounds, again))
            } else {
                self.states[end] = fork(again);
                // `x*` is `(x+)?` where `x` can be empty, so that an empty first round can end it.
                if min == 0 && !can_be_empty(sub) {
                    return end;
                }
                again
            }
        };
        if min == 0 { self.add(fork(first)) } else { first }
    }
}

/// The tree's own measure takes a look-around for a group, which consumes.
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
