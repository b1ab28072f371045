//! String types as data, for the type colon and for types that have no automaton.

use super::{Result, Str};
use crate::{Error, matching};
use std::ops::Index;

/// With more parts left than this, a sequence gets loose bounds. Summing them at each part would
/// make a walk along a very long sequence quadratic.
const MOST_SUMMED: usize = 64;

/// The types of a program that are needed at run time.
pub struct Types(pub &'static [Node]);

/// An index into [`Types`].
#[derive(Clone, Copy, PartialEq)]
pub struct TypeId(pub usize);

/// One type.
pub struct Node {
    /// How it is built.
    pub form: Form,
    /// The fewest characters of a value. It is above `longest` if there are no values.
    pub shortest: u64,
    /// The most characters of a value, or `u64::MAX`.
    pub longest: u64,
    /// How many values it has, or `None` if there is one for every `u128`.
    pub values: Option<u128>,
}

/// The ways to build a type.
#[derive(Clone, Copy)]
pub enum Form {
    /// One character.
    Class(Class),
    /// `(a b)`
    Sequence(&'static [TypeId]),
    /// `[a b]`
    Choice(&'static [TypeId]),
    /// `a?`
    Optional(TypeId),
    /// `body{min,max}`
    Repeat {
        /// The type of a round.
        body: TypeId,
        /// The fewest rounds.
        min: u32,
        /// The most, if there is a limit.
        max: Option<u32>,
    },
}

/// A set of characters, as ascending inclusive ranges with no surrogates in them.
#[derive(Clone, Copy)]
pub struct Class(pub &'static [(char, char)]);

impl Class {
    #[cfg_attr(debug_assertions, inline)]
    pub(super) fn has(self, character: char) -> bool {
        let index = self.0.partition_point(|&(_, last)| last < character);
        self.0.get(index).is_some_and(|&(first, _)| first <= character)
    }

    /// How many of its characters come before the one that `text` consists of.
    #[inline]
    pub fn index(self, text: Str<'_>) -> Result<usize> {
        let character = matching::char_at(text.bytes(), 0);
        let mut earlier = 0;
        for &(first, last) in self.0 {
            if (first..=last).contains(&character) {
                return Ok(earlier + (character as usize - first as usize));
            }
            earlier += size(first, last);
        }
        Err(Error::bug("a character is in the class that is its type"))
    }

    /// The character at `index`, which is below its size.
    #[cfg_attr(debug_assertions, inline)]
    pub(super) fn nth(self, mut index: usize) -> Result<char> {
        for &(first, last) in self.0 {
            if index < size(first, last) {
                let character = char::from_u32(first as u32 + index as u32);
                return character.ok_or_else(|| Error::bug("a class has no surrogates"));
            }
            index -= size(first, last);
        }
        Err(Error::bug("a class has as many characters as were counted"))
    }
}

#[inline]
fn size(first: char, last: char) -> usize {
    last as usize - first as usize + 1
}

/// The bounds on the characters of some strings.
#[derive(Clone, Copy)]
pub(super) struct Lengths {
    pub(super) shortest: u64,
    pub(super) longest: u64,
}

impl Lengths {
    pub(super) const EMPTY: Lengths = Lengths { shortest: 0, longest: 0 };

    #[cfg_attr(debug_assertions, inline)]
    pub(super) fn admit(self, length: u64) -> bool {
        self.shortest <= length && length <= self.longest
    }

    #[cfg_attr(debug_assertions, inline)]
    pub(super) fn is_fixed_above_zero(self) -> bool {
        self.shortest == self.longest && self.shortest > 0
    }

    #[cfg_attr(debug_assertions, inline)]
    pub(super) fn then(self, other: Lengths) -> Self {
        Lengths {
            shortest: self.shortest.saturating_add(other.shortest),
            longest: self.longest.saturating_add(other.longest),
        }
    }
}

impl Index<TypeId> for Types {
    type Output = Node;

    #[inline]
    fn index(&self, ty: TypeId) -> &Node {
        &self.0[ty.0]
    }
}

impl Types {
    #[cfg_attr(debug_assertions, inline)]
    pub(super) fn lengths(&self, ty: TypeId) -> Lengths {
        Lengths { shortest: self[ty].shortest, longest: self[ty].longest }
    }

    /// Bounds on what is left of `ty` after `done` of its parts or rounds.
    #[cfg_attr(debug_assertions, inline)]
    pub(super) fn lengths_after(&self, ty: TypeId, done: u32) -> Lengths {
        match self[ty].form {
            Form::Sequence(parts) if done > 0 => {
                let left = &parts[done as usize..];
                if left.len() > MOST_SUMMED {
                    return Lengths { shortest: 0, ..self.lengths(ty) };
                }
                left.iter().fold(Lengths::EMPTY, |sum, &part| sum.then(self.lengths(part)))
            }
            Form::Optional(_) if done > 0 => Lengths::EMPTY,
            Form::Repeat { body, min, max } => {
                let fewest = min.saturating_sub(done);
                let most = max.map_or(u64::MAX, |max| (max - done).into());
                Lengths {
                    shortest: self[body].shortest.saturating_mul(fewest.into()),
                    longest: self[body].longest.saturating_mul(most),
                }
            }
            Form::Class(_) | Form::Sequence(_) | Form::Choice(_) | Form::Optional(_) => {
                self.lengths(ty)
            }
        }
    }
}
