//! The choice among the methods.

use super::first::{Firsts, stops_at};
use super::{greedy, guide};
use crate::automata::{Pattern, Preference, SymbolSet};
use crate::languages::retype::analysis::Automata;
use crate::languages::retype::ir::{Cut, Length, Piece, Rounds};
use crate::languages::retype::types::{Facts, Repetition, TypeId, Types};

pub(super) struct Planner<'a> {
    types: &'a Types,
    firsts: Firsts<'a>,
    automata: Automata<'a>,
}

/// What follows a piece in its sequence.
struct Rest<'a> {
    parts: &'a [TypeId],
    facts: Facts,
    first: SymbolSet,
}

impl<'a> Planner<'a> {
    pub(super) fn new(types: &'a Types) -> Self {
        Planner { types, firsts: Firsts::new(types), automata: Automata::new(types) }
    }

    /// It goes from the last piece to the first, so that each knows what follows it.
    pub(super) fn sequence(&mut self, ty: TypeId) -> Option<Vec<Piece>> {
        let types = self.types;
        let parts = types.parts(ty);
        let is_constant = |&part: &TypeId| types.facts(part).is_constant;
        let nothing = *types.facts(Types::EMPTY);
        let mut rest = Rest { parts: &[], facts: nothing, first: SymbolSet::default() };
        let mut pieces = Vec::new();
        for group in parts.chunk_by(|a, b| is_constant(a) && is_constant(b)).rev() {
            let facts = Facts::sequence(group, types);
            let ty = if facts.is_constant { None } else { Some(group[0]) };
            let cut = match fixed_length(&facts) {
                _ if pieces.is_empty() => None,
                Some(length) => Some(Cut::After(length)),
                None => Some(self.cut(ty?, &rest)?),
            };
            pieces.push(Piece { ty, cut });
            rest.parts = &parts[parts.len() - rest.parts.len() - group.len()..];
            rest.facts = facts.then(rest.facts);
            rest.first = self.firsts.of_sequence(group, &rest.first);
        }
        pieces.reverse();
        Some(pieces)
    }

    /// For a `part` whose values differ in length.
    fn cut(&mut self, part: TypeId, rest: &Rest<'_>) -> Option<Cut> {
        let types = self.types;
        if let Some(length) = fixed_length(&rest.facts) {
            return Some(Cut::Before(length));
        }
        let pattern = self.automata.pattern(part)?;
        let longest = self.automata.dfa(&pattern, types.facts(part).size, Preference::All)?;
        if stops_at(&longest, &rest.first) {
            return Some(Cut::Prefix(longest));
        }
        let size = types.facts(part).size.saturating_add(rest.facts.size);
        if !self.automata.admits(size) {
            return None;
        }
        if let Some(cut) = self.cut_with_fixed_parts(&pattern, rest.parts, size) {
            return Some(cut);
        }
        let rest = Pattern::sequence(rest.parts.iter().map(|&part| types.pattern(part)));
        if let Some(preferred) = greedy::plan(&pattern, &rest, size, &mut self.automata) {
            return Some(Cut::Prefix(preferred));
        }
        let reversed_rest = self.automata.dfa(&rest.reversed(), size, Preference::All)?;
        let is_run = types.repetition(part).is_some_and(|run| types.class(run.body).is_some());
        if is_run {
            return Some(Cut::Latest { run: longest, reversed_rest });
        }
        guide::plan(&pattern, Some(&reversed_rest), &mut self.automata).map(Cut::Guided)
    }

    /// In `(0-9* 0-9 + .*)`, the first piece has no end of its own, but the first three together do.
    fn cut_with_fixed_parts(&mut self, piece: &Pattern, rest: &[TypeId], size: u64) -> Option<Cut> {
        let types = self.types;
        let count =
            rest.iter().take_while(|&&part| fixed_length(types.facts(part)).is_some()).count();
        if count == 0 {
            return None;
        }
        let (fixed, later) = rest.split_at(count);
        let length = fixed_length(&Facts::sequence(fixed, types))?;
        let patterns = fixed.iter().map(|&part| types.pattern(part));
        let together = Pattern::sequence([piece.clone()].into_iter().chain(patterns));
        let longest = self.automata.dfa(&together, size, Preference::All)?;
        let first = self.firsts.of_sequence(later, &SymbolSet::default());
        stops_at(&longest, &first).then_some(Cut::PrefixLess(longest, length))
    }

    pub(super) fn rounds(&mut self, ty: TypeId) -> Option<Rounds> {
        let Repetition { body, min, max } = self.types.rounds(ty);
        let facts = *self.types.facts(body);
        let can_be_empty = facts.shortest == 0;
        if facts.longest == Some(0) {
            return Some(Rounds::Empty);
        }
        if !can_be_empty && let Some(length) = fixed_length(&facts) {
            return Some(Rounds::Each(Cut::After(length)));
        }
        let pattern = self.automata.pattern(body)?;
        if !can_be_empty
            && let Some(longest) = self.automata.dfa(&pattern, facts.size, Preference::All)
            && stops_at(&longest, &self.firsts.of(body))
        {
            return Some(Rounds::Each(Cut::Prefix(longest)));
        }
        // After the first round of `a+{3}` two more have to follow, and after the second just one.
        // A guide knows only one rest, which is any number of rounds.
        let rest_varies = max.is_some() || (min > 1 && !can_be_empty);
        if rest_varies {
            return None;
        }
        if !can_be_empty
            && let Some(preferred) = greedy::plan_rounds(&pattern, facts.size, &mut self.automata)
        {
            return Some(Rounds::Each(Cut::Prefix(preferred)));
        }
        guide::plan(&pattern, None, &mut self.automata).map(Rounds::Guided)
    }
}

/// The length that all values have, if it is a number on every target.
fn fixed_length(facts: &Facts) -> Option<Length> {
    let number = |length: u64| Some(u32::try_from(length).ok()? as usize);
    match facts.bytes() {
        Some(bytes) => number(bytes).map(Length::Bytes),
        None => number(facts.characters()?).map(Length::Characters),
    }
}
