//! The order of a type with infinitely many strings: by length, and within one length by counting
//! the ways to fill it. Counts saturate, which is above every index, since an index is a length.

use crate::Error;
use crate::limits::Map;
use crate::retype::{Builder, Form, Result, Run, TypeId, Types};
use std::ops::RangeInclusive;

pub(super) struct ByLength<'a> {
    pub(super) types: &'a Types,
    pub(super) run: &'a Run,
    /// What [`Self::count_afresh`] found.
    pub(super) counts: &'a mut Map,
    pub(super) value: Builder,
}

/// What is left of `ty` after `done` parts or rounds.
#[derive(Clone, Copy)]
struct Rest {
    ty: TypeId,
    done: u32,
}

/// The value at `index` among those of `rest` that have `length` characters.
#[derive(Clone, Copy)]
struct Wanted {
    rest: Rest,
    length: u64,
    index: u64,
}

/// The next part or round of a [`Rest`].
struct Next {
    part: Rest,
    lengths: RangeInclusive<u64>,
    rest: Rest,
}

/// The ways to fill a length, once that of the next part is chosen.
struct Ways {
    in_all: u64,
    after_the_part: u64,
}

#[cfg_attr(debug_assertions, inline)]
fn whole(ty: TypeId) -> Rest {
    Rest { ty, done: 0 }
}

#[cfg_attr(debug_assertions, inline)]
fn miscounted() -> Error {
    Error::bug("a type has as many values of a length as were counted")
}

impl ByLength<'_> {
    #[cfg_attr(debug_assertions, inline)]
    pub(super) fn nth(mut self, ty: TypeId, mut index: u64) -> Result {
        let rest = whole(ty);
        let mut length = self.types[ty].shortest;
        while let Some(later) = index.checked_sub(self.count(rest, length)?) {
            self.run.step()?;
            index = later;
            length += 1;
        }
        self.write(Wanted { rest, length, index })?;
        Ok(self.value.finish())
    }

    /// `None` if `rest` has to end here, with `length` characters still to fill.
    #[cfg_attr(debug_assertions, inline)]
    fn next(&self, Rest { ty, done }: Rest, length: u64) -> Option<Next> {
        let mut rest = Rest { ty, done };
        let mut least = 0;
        let part = match self.types[ty].form {
            Form::Sequence(parts) => {
                rest.done += 1;
                *parts.get(done as usize)?
            }
            Form::Repeat { body, min, .. } if done < min => {
                rest.done += 1;
                body
            }
            Form::Repeat { body, max, .. } if length > 0 && max != Some(done) => {
                // An optional round is not empty, and is counted only if there is a maximum.
                least = 1;
                rest.done += u32::from(max.is_some());
                body
            }
            Form::Repeat { .. } | Form::Class(_) | Form::Choice(_) | Form::Optional(_) => {
                return None;
            }
        };
        let own = self.types.lengths(part);
        let after = self.types.lengths_after(ty, rest.done);
        let shortest = own.shortest.max(least).max(length.saturating_sub(after.longest));
        let longest = own.longest.min(length.saturating_sub(after.shortest));
        Some(Next { part: whole(part), lengths: shortest..=longest, rest })
    }

    /// The number of ways to fill `length` characters.
    #[cfg_attr(debug_assertions, inline)]
    fn count(&mut self, rest: Rest, length: u64) -> Result<u64> {
        if !self.types.lengths_after(rest.ty, rest.done).admit(length) {
            return Ok(0);
        }
        let node = &self.types[rest.ty];
        match node.form {
            Form::Class(_) => match node.values {
                Some(characters) => Ok(characters as u64),
                None => Err(Error::bug("the characters of a class are counted")),
            },
            // Rounds of one length need no table, so a tally of millions costs no memory.
            Form::Repeat { body, .. } if self.types.lengths(body).is_fixed_above_zero() => {
                let width = self.types[body].longest;
                if length == 0 || !length.is_multiple_of(width) {
                    return Ok(u64::from(length == 0));
                }
                let ways = self.run.deep(&mut || self.count(whole(body), width))?;
                let rounds = (length / width).min(u64::BITS.into());
                Ok(ways.saturating_pow(rounds as u32))
            }
            Form::Repeat { .. } | Form::Sequence(_) | Form::Choice(_) | Form::Optional(_) => {
                let key = [rest.ty.0 as u64, rest.done.into(), length];
                if let Some(count) = self.counts.get(key) {
                    return Ok(count);
                }
                let count = self.run.deep(&mut || self.count_afresh(rest, length))?;
                self.counts.entry(key, count).copied()
            }
        }
    }

    #[cfg_attr(debug_assertions, inline)]
    fn count_afresh(&mut self, rest: Rest, length: u64) -> Result<u64> {
        let as_empty = u64::from(length == 0);
        let mut sum: u64 = 0;
        match self.types[rest.ty].form {
            Form::Choice(options) => {
                for &option in options {
                    sum = sum.saturating_add(self.count(whole(option), length)?);
                }
            }
            Form::Optional(body) => sum = as_empty.saturating_add(self.count(whole(body), length)?),
            Form::Class(_) | Form::Sequence(_) | Form::Repeat { .. } => {
                let Some(next) = self.next(rest, length) else { return Ok(as_empty) };
                for first in next.lengths.clone() {
                    sum = sum.saturating_add(self.ways(&next, first, length)?.in_all);
                }
            }
        }
        Ok(sum)
    }

    /// The ways to fill `length` when the next part takes `first`.
    #[cfg_attr(debug_assertions, inline)]
    fn ways(&mut self, next: &Next, first: u64, length: u64) -> Result<Ways> {
        self.run.step()?;
        let own = self.count(next.part, first)?;
        let after_the_part = if own == 0 { 0 } else { self.count(next.rest, length - first)? };
        Ok(Ways { in_all: own.saturating_mul(after_the_part), after_the_part })
    }

    #[cfg_attr(debug_assertions, inline)]
    fn write(&mut self, mut wanted: Wanted) -> Result<()> {
        while wanted.length > 0 {
            wanted = match self.types[wanted.rest.ty].form {
                Form::Class(class) => {
                    return self.value.push_character(class.nth(wanted.index as usize)?);
                }
                Form::Optional(body) => Wanted { rest: whole(body), ..wanted },
                Form::Choice(options) => self.choose(options, wanted)?,
                Form::Sequence(_) | Form::Repeat { .. } => self.write_next(wanted)?,
            };
        }
        Ok(())
    }

    /// The same value, within the one of `options` that has it.
    #[cfg_attr(debug_assertions, inline)]
    fn choose(&mut self, options: &[TypeId], mut wanted: Wanted) -> Result<Wanted> {
        for &option in options {
            wanted.rest = whole(option);
            let count = self.count(wanted.rest, wanted.length)?;
            if wanted.index < count {
                return Ok(wanted);
            }
            wanted.index -= count;
        }
        Err(miscounted())
    }

    /// Writes the next part or round, and gives what is left to write.
    #[cfg_attr(debug_assertions, inline)]
    fn write_next(&mut self, Wanted { rest, length, mut index }: Wanted) -> Result<Wanted> {
        let next = self.next(rest, length).ok_or_else(miscounted)?;
        for first in next.lengths.clone() {
            let Ways { in_all, after_the_part } = self.ways(&next, first, length)?;
            if index < in_all {
                let part = Wanted { rest: next.part, length: first, index: index / after_the_part };
                self.run.deep(&mut || self.write(part))?;
                let index = index % after_the_part;
                return Ok(Wanted { rest: next.rest, length: length - first, index });
            }
            index -= in_all;
        }
        Err(miscounted())
    }
}
