//! String types as data, for the type colon and for types whose automata would be too big.

use super::Str;
use crate::matching;

const MOST_SUMMED: usize = 64;

/// The types of a program that are needed at run time. They refer to each other by index.
pub struct Types(pub &'static [Node]);

/// One type.
pub struct Node {
    /// How it is built.
    pub shape: Shape,
    /// The fewest characters of a value. It is above `longest` if there are no values.
    pub shortest: u64,
    /// The most characters of a value, or `u64::MAX`.
    pub longest: u64,
    /// How many values it has, or `None` if there is one for every `u128`.
    pub values: Option<u128>,
}

/// The ways to build a type.
#[derive(Clone, Copy)]
pub enum Shape {
    /// One character.
    Class(Class),
    /// `(a b)`
    Sequence(&'static [usize]),
    /// `[a b]`
    Choice(&'static [usize]),
    /// `a?`
    Optional(usize),
    /// `a{min,max}`
    Repeat(usize, u32, Option<u32>),
}

/// A set of characters, as ascending inclusive ranges with no surrogates in them.
#[derive(Clone, Copy)]
pub struct Class(pub &'static [(char, char)]);

impl Class {
    pub(super) fn has(self, character: char) -> bool {
        let index = self.0.partition_point(|range| range.1 < character);
        self.0.get(index).is_some_and(|range| range.0 <= character)
    }

    /// How many of its characters come before the one that `text` consists of.
    #[inline]
    pub fn index(self, text: Str<'_>) -> usize {
        let code = matching::char_at(text.bytes(), 0) as usize;
        let below = |&(first, last): &(char, char)| {
            code.min(last as usize + 1).saturating_sub(first as usize)
        };
        self.0.iter().map(below).sum()
    }

    /// The character at `index`, which is below its size.
    pub(super) fn nth(self, mut index: usize) -> char {
        for &(first, last) in self.0 {
            match index.checked_sub(last as usize - first as usize + 1) {
                Some(later) => index = later,
                None => return char::from_u32(first as u32 + index as u32).unwrap_or(first),
            }
        }
        char::REPLACEMENT_CHARACTER
    }
}

/// The bounds on the characters of some strings.
#[derive(Clone, Copy)]
pub(super) struct Lengths {
    pub(super) shortest: u64,
    pub(super) longest: u64,
}

impl Lengths {
    pub(super) const EMPTY: Lengths = Lengths { shortest: 0, longest: 0 };

    pub(super) fn admit(self, length: u64) -> bool {
        self.shortest <= length && length <= self.longest
    }

    pub(super) fn is_one_above_zero(self) -> bool {
        self.shortest == self.longest && self.shortest > 0
    }

    pub(super) fn then(self, other: Lengths) -> Self {
        Lengths {
            shortest: self.shortest.saturating_add(other.shortest),
            longest: self.longest.saturating_add(other.longest),
        }
    }
}

impl Types {
    pub(super) fn lengths(&self, node: usize) -> Lengths {
        Lengths { shortest: self.0[node].shortest, longest: self.0[node].longest }
    }

    /// Bounds on what is left of `node` after `done` of its parts or rounds.
    pub(super) fn lengths_after(&self, node: usize, done: u32) -> Lengths {
        match self.0[node].shape {
            // Loose bounds keep a walk along a very long sequence linear.
            Shape::Sequence(parts) if done > 0 && parts.len() - done as usize > MOST_SUMMED => {
                Lengths { shortest: 0, ..self.lengths(node) }
            }
            Shape::Sequence(parts) if done > 0 => {
                let parts = parts[done as usize..].iter();
                parts.fold(Lengths::EMPTY, |sum, &part| sum.then(self.lengths(part)))
            }
            Shape::Optional(_) if done > 0 => Lengths::EMPTY,
            Shape::Repeat(body, min, max) => {
                let most = max.map_or(u64::MAX, |max| (max - done).into());
                Lengths {
                    shortest: self.0[body].shortest.saturating_mul(min.saturating_sub(done).into()),
                    longest: self.0[body].longest.saturating_mul(most),
                }
            }
            _ => self.lengths(node),
        }
    }
}
