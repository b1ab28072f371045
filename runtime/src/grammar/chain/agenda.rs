//! The matches that wait for their turn, while a chain has several at once.

use super::{Link, Successor};
use crate::grammar::block::LONGEST_SHAPE;
use crate::grammar::cell::Cell;
use crate::grammar::ids::{LinkId, RuleId};
use crate::grammar::program::Rule;

/// Each step goes through all that wait. With more than this, a search does better.
const MOST_WAITING: usize = 8;

/// The cursor carries each symbol that it passes across its gap, so it goes no further at once.
pub(in crate::grammar) const FARTHEST: usize = 2 * LONGEST_SHAPE;

pub(in crate::grammar) struct Agenda<C: 'static> {
    rules: &'static [Rule<C>],
    links: &'static [Link],
    /// A match has its own rule here, also in a table.
    pub(in crate::grammar) waiting: Vec<Successor>,
}

/// The symbols on both sides of the cursor.
#[derive(Clone, Copy)]
pub(super) struct Sides<'a, C> {
    pub(super) before: &'a [C],
    pub(super) after: &'a [C],
}

impl<C: Cell> Agenda<C> {
    #[cfg_attr(debug_assertions, inline)]
    pub(in crate::grammar) fn new(rules: &'static [Rule<C>], links: &'static [Link]) -> Self {
        Agenda { rules, links, waiting: Vec::new() }
    }

    /// The rule that has taken the step of `link`.
    #[inline]
    pub(in crate::grammar) fn rule_of(&self, link: LinkId, last_row: RuleId) -> RuleId {
        let rule = self.links[link.0].rule;
        if self.rules[rule.0].table.is_some() { last_row } else { rule }
    }

    /// Adds the successors of `link` whose bits are set in `matches`, and says whether it is known
    /// whose turns they wait for. For a table that has to search, it is not.
    #[inline]
    pub(super) fn add(&mut self, link: LinkId, mut matches: u64, sides: Sides<'_, C>) -> bool {
        let mut are_turns_known = true;
        let successors = self.links[link.0].successors;
        while matches != 0 {
            let mut successor = successors[matches.trailing_zeros() as usize];
            matches &= matches - 1;
            let rule = &self.rules[successor.rule.0];
            if rule.table.is_some() {
                match rule.lookup().filter(|_| successor.link.is_some()) {
                    Some(lookup) => {
                        successor.rule = (lookup.rule_at)(&sides.symbols_of(&successor))
                            .unwrap_or(successor.rule)
                    }
                    None => are_turns_known = false,
                }
            }
            self.waiting.push(successor);
        }
        are_turns_known
    }

    /// Takes the match that a pass comes to first after `last`, unless that step needs a search.
    /// The others then count from its start, as they will lie after its step.
    #[inline]
    pub(super) fn take_next(&mut self, last: RuleId) -> Option<(isize, LinkId)> {
        let order = |it: &&Successor| {
            (it.rule.0.wrapping_sub(last.0 + 1), it.offset, it.link.map(|link| link.0))
        };
        let next = *self.waiting.iter().min_by_key(order)?;
        let link = next.link?;
        let is_apart = |other: &Successor| {
            other.offset + other.length <= next.offset || next.offset + next.length <= other.offset
        };
        let is_same_step = |other: &Successor| other.rule == next.rule && is_apart(other);
        if self.waiting.len() > MOST_WAITING
            || next.offset.unsigned_abs() > FARTHEST
            || self.waiting.iter().any(is_same_step)
        {
            return None;
        }
        // One that overlaps it is gone, or else is a successor of its step.
        self.waiting.retain(is_apart);
        let growth = self.links[link.0].growth;
        for other in &mut self.waiting {
            other.offset += if other.offset > next.offset { growth } else { 0 } - next.offset;
        }
        Some((next.offset, link))
    }
}

impl<C: Cell> Sides<'_, C> {
    #[inline(never)]
    fn symbols_of(self, successor: &Successor) -> [C; LONGEST_SHAPE] {
        let mut symbols = [C::EDGE; LONGEST_SHAPE];
        for (symbol, offset) in
            symbols.iter_mut().zip(successor.offset..successor.offset + successor.length)
        {
            *symbol = match usize::try_from(offset) {
                Ok(ahead) => self.after[ahead],
                Err(_) => self.before[self.before.len() - offset.unsigned_abs()],
            };
        }
        symbols
    }
}
