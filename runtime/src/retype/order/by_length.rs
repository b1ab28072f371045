//! The order of a type with infinitely many strings: by length, and within one length by counting
//! the ways to fill it. Counts saturate, which is above every index, since an index is a length.

use super::Counts;
use crate::retype::{Builder, Result, Run, Shape, Types};
use std::ops::RangeInclusive;

pub(super) struct ByLength<'a> {
    pub(super) types: &'a Types,
    pub(super) run: &'a Run,
    /// What [`Self::count`] found for sequences and repetitions.
    pub(super) counts: &'a mut Counts,
    pub(super) value: Builder,
}

/// What is left of `node` after `done` parts or rounds.
#[derive(Clone, Copy)]
struct Rest {
    node: usize,
    done: u32,
}

/// The next part or round of a [`Rest`].
struct Next {
    part: Rest,
    lengths: RangeInclusive<u64>,
    rest: Rest,
}

fn whole(node: usize) -> Rest {
    Rest { node, done: 0 }
}

impl ByLength<'_> {
    pub(super) fn nth(mut self, node: usize, mut index: u64) -> Result {
        let mut length = self.types.0[node].shortest;
        while let Some(later) = index.checked_sub(self.count(whole(node), length)?) {
            self.run.step()?;
            (index, length) = (later, length + 1);
        }
        self.write(whole(node), length, index)?;
        Ok(self.value.finish())
    }

    /// `None` if `rest` has to end here, with `length` characters still to fill.
    fn next(&self, Rest { node, done }: Rest, length: u64) -> Option<Next> {
        let (part, least, done) = match self.types.0[node].shape {
            Shape::Sequence(parts) => (*parts.get(done as usize)?, 0, done + 1),
            Shape::Repeat(body, min, _) if done < min => (body, 0, done + 1),
            Shape::Repeat(body, _, max) if length > 0 && max != Some(done) => {
                (body, 1, done + u32::from(max.is_some()))
            }
            _ => return None,
        };
        let (own, after) = (self.types.lengths(part), self.types.lengths_after(node, done));
        let shortest = own.shortest.max(least).max(length.saturating_sub(after.longest));
        let longest = own.longest.min(length.saturating_sub(after.shortest));
        Some(Next { part: whole(part), lengths: shortest..=longest, rest: Rest { node, done } })
    }

    /// The number of ways to fill `length` characters.
    fn count(&mut self, rest: Rest, length: u64) -> Result<u64> {
        if !self.types.lengths_after(rest.node, rest.done).admit(length) {
            return Ok(0);
        }
        let node = &self.types.0[rest.node];
        match node.shape {
            Shape::Class(_) => Ok(node.values.unwrap_or(0) as u64),
            // Rounds of one length need no table, so a tally of millions costs no memory.
            Shape::Repeat(body, ..) if self.types.lengths(body).is_one_above_zero() => {
                let width = self.types.0[body].longest;
                if length == 0 || !length.is_multiple_of(width) {
                    return Ok(u64::from(length == 0));
                }
                let ways = self.run.deep(&mut || self.count(whole(body), width))?;
                Ok(ways.saturating_pow((length / width).min(64) as u32))
            }
            _ => {
                let key = [rest.node as u64, rest.done.into(), length];
                if let Some(count) = self.counts.get(key) {
                    return Ok(count);
                }
                let count = self.run.deep(&mut || self.count_afresh(rest, length))?;
                self.counts.entry(key, count).copied()
            }
        }
    }

    fn count_afresh(&mut self, rest: Rest, length: u64) -> Result<u64> {
        let mut sum = u64::from(length == 0);
        match (self.types.0[rest.node].shape, self.next(rest, length)) {
            (Shape::Choice(options), _) => {
                sum = 0;
                for &option in options {
                    sum = sum.saturating_add(self.count(whole(option), length)?);
                }
            }
            (Shape::Optional(body), _) => {
                sum = sum.saturating_add(self.count(whole(body), length)?)
            }
            (_, Some(next)) => {
                sum = 0;
                for first in next.lengths.clone() {
                    sum = sum.saturating_add(self.ways(&next, first, length)?.0);
                }
            }
            (_, None) => {}
        }
        Ok(sum)
    }

    /// The ways to fill `length` when the next part takes `first`: in all, and after that part.
    fn ways(&mut self, next: &Next, first: u64, length: u64) -> Result<(u64, u64)> {
        self.run.step()?;
        let own = self.count(next.part, first)?;
        let after = if own == 0 { 0 } else { self.count(next.rest, length - first)? };
        Ok((own.saturating_mul(after), after))
    }

    /// Writes the value at `index` among those of `length` characters.
    fn write(&mut self, mut rest: Rest, mut length: u64, mut index: u64) -> Result<()> {
        while length > 0 {
            match (self.types.0[rest.node].shape, self.next(rest, length)) {
                (Shape::Class(class), _) => {
                    return self.value.push_character(class.nth(index as usize));
                }
                (Shape::Optional(body), _) => rest = whole(body),
                (Shape::Choice(options), _) => {
                    for &option in options {
                        rest = whole(option);
                        let Some(later) = index.checked_sub(self.count(rest, length)?) else {
                            break;
                        };
                        index = later;
                    }
                }
                (_, Some(next)) => {
                    for first in next.lengths.clone() {
                        let (all, after) = self.ways(&next, first, length)?;
                        if index < all {
                            self.run.deep(&mut || self.write(next.part, first, index / after))?;
                            (length, index) = (length - first, index % after);
                            break;
                        }
                        index -= all;
                    }
                    rest = next.rest;
                }
                (_, None) => break,
            }
        }
        Ok(())
    }
}
