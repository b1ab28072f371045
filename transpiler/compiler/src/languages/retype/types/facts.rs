//! What is known of a string type without walking it.

use super::{Count, Form, Repetition, TypeId, Types, character_of};
use crate::automata::SymbolSet;

#[derive(Clone, Copy)]
pub(crate) struct Facts {
    /// The fewest characters of a value. Lengths saturate.
    pub(crate) shortest: u64,
    /// The most, or `None` if there are infinitely many strings.
    pub(crate) longest: Option<u64>,
    /// The fewest bytes of any of its characters. It is above `widest` if there are none.
    narrowest: u8,
    /// The most.
    widest: u8,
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
    narrowest: 4,
    widest: 1,
    count: Count::ONE,
    is_constant: true,
    size: 1,
};

const VOID: Facts = Facts { shortest: u64::MAX, count: Count::Zero, is_constant: false, ..EMPTY };

impl Facts {
    pub(super) fn of(form: &Form, types: &Types) -> Self {
        let facts = match *form {
            Form::Character(character) => {
                Facts { is_constant: true, ..Self::class(&SymbolSet::single(character)) }
            }
            Form::Class(ref set) => Self::class(set),
            Form::Sequence(ref parts) => Self::sequence(parts, types),
            Form::Choice(ref options) => {
                options.iter().map(|&option| *types.facts(option)).fold(VOID, Self::or)
            }
            Form::Optional(body) => types.facts(body).repeated(0, Some(1)),
            Form::Repeat(Repetition { body, min, max }) => types.facts(body).repeated(min, max),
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
        let is_uniform = self.narrowest >= self.widest && self.characters().is_some();
        if is_uniform { self.most_bytes() } else { None }
    }

    /// A bound on the bytes of a value, if there are finitely many strings.
    pub(crate) fn most_bytes(&self) -> Option<u64> {
        Some(self.longest?.saturating_mul(self.widest.into()))
    }

    fn class(set: &SymbolSet) -> Self {
        let Some(&(first, _)) = set.ranges().first() else { return VOID };
        let (_, last) = set.ranges()[set.ranges().len() - 1];
        Facts {
            shortest: 1,
            longest: Some(1),
            narrowest: character_of(first).len_utf8() as u8,
            widest: character_of(last).len_utf8() as u8,
            count: Count::of(set.count() as u128),
            is_constant: false,
            size: 1,
        }
    }

    /// What a sequence and an alternative of the two have in common.
    fn beside(self, other: Self) -> Self {
        Facts {
            narrowest: self.narrowest.min(other.narrowest),
            widest: self.widest.max(other.widest),
            size: self.size.saturating_add(other.size),
            ..VOID
        }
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
        // Written out, `a{2,}` is `a a a*`.
        let copies = max.unwrap_or(min.saturating_add(1)).max(1);
        // Where rounds can only be empty, as in `(){2,}`, just the required ones count.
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
