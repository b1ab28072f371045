//! What a search looks in, and how it goes through its starts.

use super::automata::{DfaId, FirstWay, NfaId};
use super::lookahead::Lookahead;
use crate::languages::xereg::ast::Group;

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Subject {
    /// The program's own search.
    Input,
    /// `(a ~ x)`.
    Current,
    /// `{a - x}`.
    Group(Group),
    /// `{a ~ x}`, which tries only the start and consumes nothing.
    Probe(Group),
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Strategy {
    /// The pattern's code is tried at each start.
    EachStart,
    /// Only the first start is asked for, as in a probe.
    Once,
    /// This automaton has the items that were at the front of the pattern. Over all starts, the
    /// pattern's code is tried only once from each of its ends.
    AfterHead(NfaId),
    /// Automata have all of the pattern, and find it in linear time.
    Automaton {
        /// The pattern in which `<` never holds.
        anywhere: FirstWay,
        /// If it has a `<`: the pattern for the first start, in which that holds.
        at_start: Option<FirstWay>,
        /// Whether tries from different starts can read the same text without bound.
        overlaps: bool,
    },
}

index_vec::define_index_type! {
    /// A place where a run keeps one result.
    pub(crate) struct MemoId = u32;
}

/// Whether a search or a definition keeps its last result, and what that depends on.
#[derive(Clone, Copy)]
pub(crate) enum Memo {
    Never,
    BySubject(MemoId),
    /// By the subject and the groups.
    ByGroups(MemoId),
}

/// Which starts are worth a try. The default allows all.
#[derive(Clone, Default)]
pub(crate) struct Prefilter {
    /// Bytes that every match has in a row.
    pub(crate) needle: Option<Needle>,
    /// What a match can have before them.
    pub(crate) lead: Segment,
    /// The repeated class that the pattern starts with. One try is enough for each run of it.
    pub(crate) leading_run: Option<DfaId>,
}

#[derive(Clone)]
pub(crate) enum Needle {
    Literal(Vec<u8>),
    Probes {
        /// The rarest bytes of each way in which the match can go on.
        options: Vec<Vec<Probe>>,
        /// The bytes that are checked at each place where those are found.
        row: Vec<Lookahead>,
    },
}

/// A test of the byte at `offset` in a needle.
#[derive(Clone, Copy)]
pub(crate) struct Probe {
    pub(crate) offset: usize,
    pub(crate) ranges: ByteRanges,
}

/// Two inclusive ranges, which may be the same.
pub(crate) type ByteRanges = [(u8, u8); 2];

/// A part of a match, by its length in bytes and the bytes that it can hold.
#[derive(Clone, Copy, Default)]
pub(crate) struct Segment {
    pub(crate) least: usize,
    /// `usize::MAX` if there is no bound.
    pub(crate) most: usize,
    pub(crate) bytes: Lookahead,
}

impl Subject {
    pub(crate) fn group(self) -> Option<Group> {
        match self {
            Subject::Group(group) | Subject::Probe(group) => Some(group),
            Subject::Input | Subject::Current => None,
        }
    }
}

impl Segment {
    pub(crate) const ANYTHING: Self = Segment { least: 0, most: usize::MAX, bytes: Lookahead::ALL };

    pub(crate) fn byte(bytes: Lookahead) -> Self {
        Segment { least: 1, most: 1, bytes }
    }

    /// `segments`, one after the other.
    pub(crate) fn total(segments: &[Segment]) -> Self {
        segments.iter().copied().fold(Segment::default(), Segment::then)
    }

    pub(crate) fn is_byte(&self) -> bool {
        self.least == 1 && self.most == 1
    }

    pub(crate) fn is_fixed(&self) -> bool {
        self.least == self.most
    }

    pub(crate) fn is_unbounded(&self) -> bool {
        self.most == usize::MAX
    }

    pub(crate) fn then(self, other: Self) -> Self {
        Segment {
            least: self.least + other.least,
            most: self.most.saturating_add(other.most),
            bytes: self.bytes | other.bytes,
        }
    }

    pub(crate) fn or(self, other: Self) -> Self {
        Segment {
            least: self.least.min(other.least),
            most: self.most.max(other.most),
            bytes: self.bytes | other.bytes,
        }
    }
}
