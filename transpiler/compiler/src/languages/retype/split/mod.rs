//! How a string is tested against a type, and taken apart by one.
//!
//! Each plan is linear in the string, and the cheapest that is right for the type is chosen. Where
//! the automata would be too big there is no plan, and the runtime searches.

mod first;
mod greedy;
mod guide;
mod membership;

pub(super) use guide::Guide;
pub(super) use membership::Membership;

use super::types::{Facts, TypeId, Types};
use crate::automata::{Dfa, EmptyRounds, Nfa, Pattern, Preference, SymbolSet};
use first::Firsts;

/// The largest type that becomes an automaton, and how many states it may have beyond its size.
const LIMITS: (u64, usize) = (2048, 256);
/// The same, once a program has used up `PATIENCE`.
const TIGHT_LIMITS: (u64, usize) = (64, 16);
/// In states. An attempt that fails counts several times, since it made large ones.
const PATIENCE: usize = 12_000;
const FAILURE_FACTOR: usize = 8;

/// How to find the end of the first piece of a string.
pub(super) enum Cut {
    /// The piece has a fixed length.
    After(Length),
    /// What follows it has a fixed length.
    Before(Length),
    /// The piece is the last prefix that the automaton reports.
    Prefix(Dfa),
    /// The piece is a run of a class, and the longest after which the rest matches.
    Latest {
        run: Dfa,
        reversed_rest: Dfa,
    },
    Guided(Guide),
}

#[derive(Clone, Copy)]
pub(super) enum Length {
    Bytes(usize),
    Characters(usize),
}

/// A part of a sequence, or several constant ones in a row.
pub(super) struct Piece {
    pub(super) is_constant: bool,
    /// `None` for the last.
    pub(super) cut: Option<Cut>,
}

pub(super) enum Rounds {
    /// So many, all empty.
    Empty(usize),
    Each(Cut),
    Guided(Guide),
}

pub(super) struct Planner<'a> {
    types: &'a Types,
    firsts: Firsts<'a>,
    spent: usize,
}

/// What follows a piece in its sequence.
struct Rest<'a> {
    parts: &'a [TypeId],
    facts: Facts,
    first: SymbolSet,
}

impl<'a> Planner<'a> {
    pub(super) fn new(types: &'a Types) -> Self {
        Planner { types, firsts: Firsts::new(types), spent: 0 }
    }

    pub(super) fn sequence(&mut self, ty: TypeId) -> Option<Vec<Piece>> {
        let types = self.types;
        let (parts, is_constant) =
            (types.parts(ty), |&part: &TypeId| types.facts(part).is_constant);
        let mut rest =
            Rest { parts: &[], facts: *types.facts(Types::EMPTY), first: SymbolSet::default() };
        let mut pieces = Vec::new();
        for group in parts.chunk_by(|a, b| is_constant(a) && is_constant(b)).rev() {
            let facts = Facts::sequence(group, types);
            let cut = match length(&facts) {
                _ if pieces.is_empty() => None,
                Some(length) => Some(Cut::After(length)),
                None if facts.is_constant => return None,
                None => Some(self.cut(group[0], &rest)?),
            };
            pieces.push(Piece { is_constant: facts.is_constant, cut });
            rest.parts = &parts[parts.len() - rest.parts.len() - group.len()..];
            rest.facts = facts.then(rest.facts);
            rest.first = self.firsts.of_sequence(group, &rest.first);
        }
        pieces.reverse();
        Some(pieces)
    }

    fn cut(&mut self, part: TypeId, rest: &Rest<'_>) -> Option<Cut> {
        if let Some(length) = length(&rest.facts) {
            return Some(Cut::Before(length));
        }
        let pattern = self.pattern(part)?;
        let longest = self.dfa(&pattern, self.types.facts(part).size, Preference::All)?;
        if first::stops_at(&longest, &rest.first) {
            return Some(Cut::Prefix(longest));
        }
        let size = Some(self.types.facts(part).size.saturating_add(rest.facts.size))
            .filter(|&size| size <= self.limits().0)?;
        let rest = Pattern::sequence(rest.parts.iter().map(|&part| self.types.pattern(part)));
        if let Some(preferred) = self.greedy(&pattern, &rest, size) {
            return Some(Cut::Prefix(preferred));
        }
        let reversed_rest = self.dfa(&rest.reversed(), size, Preference::All)?;
        if self.types.repetition(part).is_some_and(|(body, ..)| self.types.class(body).is_some()) {
            return Some(Cut::Latest { run: longest, reversed_rest });
        }
        self.guide(&pattern, Some(&reversed_rest)).map(Cut::Guided)
    }

    pub(super) fn rounds(&mut self, ty: TypeId) -> Option<Rounds> {
        let (body, min, max) = self.types.repetition(ty)?;
        let facts = *self.types.facts(body);
        if facts.longest == Some(0) && !self.types.has_fixed_points(ty) {
            return Some(Rounds::Empty(min as usize));
        }
        if let (1.., Some(length)) = (facts.shortest, length(&facts)) {
            return Some(Rounds::Each(Cut::After(length)));
        }
        let pattern = self.pattern(body)?;
        if facts.shortest > 0
            && let Some(longest) = self.dfa(&pattern, facts.size, Preference::All)
            && first::stops_at(&longest, &self.firsts.of(body))
        {
            return Some(Rounds::Each(Cut::Prefix(longest)));
        }
        // A guide knows of one rest only, so that must not depend on the number of rounds so far.
        (max.is_none() && (min <= 1 || facts.shortest == 0)).then_some(())?;
        self.guide(&pattern, None).map(Rounds::Guided)
    }

    fn limits(&self) -> (u64, usize) {
        if self.spent < PATIENCE { LIMITS } else { TIGHT_LIMITS }
    }

    fn pattern(&self, ty: TypeId) -> Option<Pattern> {
        (self.types.facts(ty).size <= self.limits().0).then(|| self.types.pattern(ty))
    }

    /// `size` is that of the types in `pattern`.
    fn dfa(&mut self, pattern: &Pattern, size: u64, preference: Preference) -> Option<Dfa> {
        let most_states = size as usize + self.limits().1;
        let dfa = Dfa::new(&nfa(pattern)?, &SymbolSet::any_char(), preference, most_states).ok();
        self.spent += dfa.as_ref().map_or(most_states * FAILURE_FACTOR, |dfa| dfa.rows.len());
        dfa
    }
}

/// The size of `pattern` has been checked.
fn nfa(pattern: &Pattern) -> Option<Nfa> {
    Nfa::new(std::slice::from_ref(pattern), EmptyRounds::Skipped, usize::MAX).ok()
}

/// The length that all values have, if it is a number on every target.
fn length(facts: &Facts) -> Option<Length> {
    let number = |length: u64| u32::try_from(length).ok().map(|length| length as usize);
    match facts.bytes() {
        Some(bytes) => number(bytes).map(Length::Bytes),
        None => number(facts.characters()?).map(Length::Characters),
    }
}
