//! How strings of each type are tested and taken apart.

use crate::automata::{Dfa, SymbolSet};
use crate::languages::retype::types::TypeId;
use index_vec::IndexVec;
use std::collections::BTreeMap;

/// A type that has no plan is left to the runtime's search, which is right for any.
#[derive(Default)]
pub(crate) struct Plans {
    /// For options that a Rust pattern recognizes.
    pub(crate) patterns: BTreeMap<TypeId, BytePattern>,
    /// For the other options, and for checks.
    pub(crate) tests: BTreeMap<TypeId, Test>,
    pub(crate) sequences: BTreeMap<TypeId, Vec<Piece>>,
    pub(crate) repetitions: BTreeMap<TypeId, Rounds>,
}

pub(crate) enum BytePattern {
    Constant(String),
    /// One ASCII character of the set.
    Byte(SymbolSet),
}

/// A test that is right only for the strings that one subject can be.
pub(crate) enum Shortcut {
    /// It starts with one of these ASCII characters.
    FirstByte(SymbolSet),
    /// This reports a match.
    Automaton(Dfa),
}

/// A string is of the type if `dfa` matches all of it, and it has `min` to `max` characters.
pub(crate) struct Test {
    pub(crate) dfa: Dfa,
    pub(crate) min: u32,
    pub(crate) max: Option<u32>,
}

/// A part of a sequence, or several constant ones in a row.
pub(crate) struct Piece {
    /// `None` for constants, which the colon does not pass on.
    pub(crate) ty: Option<TypeId>,
    /// `None` for the last.
    pub(crate) cut: Option<Cut>,
}

/// How to find the end of the first piece of a string.
pub(crate) enum Cut {
    /// The piece has a fixed length.
    After(Length),
    /// What follows it has a fixed length.
    Before(Length),
    /// The piece is the last prefix that the automaton reports.
    Prefix(Dfa),
    /// The same for the piece and some after it, which have a fixed length.
    PrefixLess(Dfa, Length),
    /// The piece is a run of a class, and the longest after which the rest matches.
    Latest {
        run: Dfa,
        reversed_rest: Dfa,
    },
    Guided(Guide),
}

#[derive(Clone, Copy)]
pub(crate) enum Length {
    Bytes(usize),
    Characters(usize),
}

/// How to find the rounds of a repetition.
pub(crate) enum Rounds {
    /// All are empty: the required ones, and one more if the loop runs to a fixed point.
    Empty,
    Each(Cut),
    Guided(Guide),
}

/// The tables of the runtime's `Guide`.
pub(crate) struct Guide {
    pub(crate) backward: Dfa,
    /// For each state of `backward` and each point, the best way on that leads to a match.
    pub(crate) forward: Vec<IndexVec<PointId, Option<Way>>>,
}

index_vec::define_index_type! {
    /// The start of a piece's type, or the point after one of its characters.
    pub(crate) struct PointId = u8;
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Way {
    /// Past the character before this point.
    To(PointId),
    /// The piece ends.
    End,
}

impl Guide {
    /// The point before a piece that may be empty.
    pub(crate) const START: PointId = PointId::from_raw_unchecked(0);
    /// The point before a piece that must not be.
    pub(crate) const START_CONSUMING: PointId = PointId::from_raw_unchecked(1);
}
