//! What is known of a string type without walking it.

use super::{Count, Shape, TypeId, Types};
use crate::automata::SymbolSet;

#[derive(Clone, Copy)]
pub(crate) struct Facts {
    /// The fewest characters of a value. Lengths saturate.
    pub(crate) shortest: u64,
    /// The most, or `None` if there are infinitely many strings.
    pub(crate) longest: Option<u64>,
    /// The fewest and the most bytes of any of its characters.
    pub(crate) widths: (u8, u8),
    /// Meaningful beyond `Zero` only if there are finitely many strings.
    pub(crate) count: Count,
    /// Whether the colon leaves it out of the arguments.
    pub(crate) is_constant: bool,
    /// Its nodes, with typedefs and counted repetitions written out.
    pub(crate) size: u64,
}

const EMPTY: Facts = Facts {
    shortest: 0,
    longest: Some(0),
    widths: (4, 1),
    count: Count::ONE,
    is_constant: true,
    size: 1,
};

const VOID: Facts = Facts { shortest: u64::MAX, count: Count::Zero, is_constant: false, ..EMPTY };

impl Facts {
    pub(super) fn of(shape: &Shape, types: &Types) -> Self {
        let facts = |&ty| *types.facts(ty);
        let facts = match shape {
            &Shape::Character(character) => {
                Facts { is_constant: true, ..Self::class(&SymbolSet::single(character)) }
            }
            Shape::Class(set) => Self::class(set),
            Shape::Sequence(parts) => Self::sequence(parts, types),
            Shape::Choice(options) => options.iter().map(facts).fold(VOID, Self::or),
            Shape::Optional(body) => facts(body).repeated(0, Some(1)),
            Shape::Repeat { body, min, max } => facts(body).repeated(*min, *max),
        };
        if facts.is_void() { Facts { size: facts.size, ..VOID } } else { facts }
    }

    pub(crate) fn sequence(parts: &[TypeId], types: &Types) -> Self {
        parts.iter().map(|&part| *types.facts(part)).fold(EMPTY, Self::then)
    }

    /// Whether it has no values.
    pub(crate) fn is_void(&self) -> bool {
        self.count == Count::Zero
    }

    /// The characters of each value, if all have as many.
    pub(crate) fn characters(&self) -> Option<u64> {
        self.longest.filter(|&longest| longest == self.shortest)
    }

    /// The bytes of each value, if all have as many.
    pub(crate) fn bytes(&self) -> Option<u64> {
        let (narrowest, widest) = self.widths;
        self.characters()
            .filter(|_| narrowest >= widest)
            .map(|count| count.saturating_mul(widest.into()))
    }

    fn class(set: &SymbolSet) -> Self {
        let width = |code| char::from_u32(code).map_or(1, char::len_utf8) as u8;
        let (Some(first), Some(last)) = (set.ranges().first(), set.ranges().last()) else {
            return VOID;
        };
        let (widths, count) = ((width(first.0), width(last.1)), Count::of(set.count() as u128));
        Facts { shortest: 1, longest: Some(1), widths, count, is_constant: false, size: 1 }
    }

    /// What a sequence and an alternative of the two have in common.
    fn beside(self, other: Self) -> Self {
        let widths = (self.widths.0.min(other.widths.0), self.widths.1.max(other.widths.1));
        Facts { widths, size: self.size.saturating_add(other.size), ..VOID }
    }

    pub(crate) fn then(self, other: Self) -> Self {
        Facts {
            shortest: self.shortest.saturating_add(other.shortest),
            longest: self.longest.zip(other.longest).map(|(a, b)| a.saturating_add(b)),
            count: self.count.times(other.count),
            is_constant: self.is_constant && other.is_constant,
            ..self.beside(other)
        }
    }

    fn or(self, other: Self) -> Self {
        Facts {
            shortest: self.shortest.min(other.shortest),
            longest: self.longest.zip(other.longest).map(|(a, b)| a.max(b)),
            count: self.count.plus(other.count),
            ..self.beside(other)
        }
    }

    fn repeated(self, min: u32, max: Option<u32>) -> Self {
        let copies = max.unwrap_or(min.saturating_add(1)).max(1);
        let max = if self.longest == Some(0) { max.or(Some(min)) } else { max };
        let longest = match max {
            Some(0) => Some(0),
            _ => self.longest.zip(max).map(|(longest, max)| longest.saturating_mul(max.into())),
        };
        Facts {
            shortest: self.shortest.saturating_mul(min.into()),
            longest,
            count: max.map_or(Count::TooMany, |max| self.count.rounds(min, max)),
            is_constant: false,
            size: self.size.saturating_mul(copies.into()).saturating_add(1),
            ..self
        }
    }
}
