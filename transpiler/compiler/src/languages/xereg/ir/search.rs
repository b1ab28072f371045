//! What a search looks in, and how it goes through its starts.

use super::automata::{FirstWay, NfaId};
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
    /// Only the first start is asked for, as in a probe, or can match, as after a `<`.
    Once,
    /// Every way from every start is asked for, as in a [`Kind::Without`](super::Kind::Without).
    AllWays,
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

impl Subject {
    pub(crate) fn group(self) -> Option<Group> {
        match self {
            Subject::Group(group) | Subject::Probe(group) => Some(group),
            Subject::Input | Subject::Current => None,
        }
    }
}
