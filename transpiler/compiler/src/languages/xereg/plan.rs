//! What the passes find out about a node, and decide for it.

use super::ast::Node;
use super::lookahead::Lookahead;
use crate::automata::{Dfa, Nfa};
use std::rc::Rc;

#[derive(Clone, Copy, Default)]
pub(super) struct Plan {
    pub(super) facts: Facts,
    pub(super) follow: Follow,
    /// Whether a way of matching other than its first can matter, so that its code needs the rest
    /// of the match as an argument.
    pub(super) branches: bool,
}

/// What is true of a pattern wherever it stands. Each flag errs on its safe side.
#[derive(Clone, Copy, Default)]
pub(super) struct Facts {
    /// Before anything else it fails with no effect, unless it `passes`.
    pub(super) first: Lookahead,
    /// It may succeed without a look at the subject.
    pub(super) passes: bool,
    pub(super) can_be_empty: bool,
    pub(super) can_fail: bool,
    /// It may stop the run, never end, or change the subject, so no try of it may be left out.
    pub(super) has_effects: bool,
    pub(super) reads_groups: bool,
    pub(super) defines_groups: bool,
    pub(super) uses_parameter: bool,
    /// It may reach a `<` or a `?` before it has consumed anything. An automaton cannot see what
    /// came before its start.
    pub(super) looks_back: bool,
    /// About how many states its automaton has, if it is regular.
    pub(super) states: Option<usize>,
}

/// What the rest of the match can do, taken over all places from which a pattern is reached.
#[derive(Clone, Copy, Default, PartialEq)]
pub(super) struct Follow {
    /// Somewhere it can fail.
    pub(super) can_fail: bool,
    /// In those places it fails with no effect before anything else.
    pub(super) first: Lookahead,
    /// Somewhere it cannot fail.
    pub(super) can_be_sure: bool,
}

/// A regular pattern, by the code that matches it.
#[derive(Clone)]
pub(super) enum Regular {
    /// Only one end matters, which the automaton gives.
    Single(Rc<Dfa>),
    /// A repeated class. The automaton gives the longest run, and each shorter one comes after it.
    Run { longest: Rc<Dfa>, required: bool },
    /// Its ends are listed as they are needed.
    Ways(Rc<Nfa>),
    /// A `¯`, by the automaton that reports each end of its operand.
    Complement(Rc<Dfa>),
}

/// How a search goes through its starts.
#[derive(Clone)]
pub(super) enum Strategy {
    /// Only the first start can match, or is asked for.
    Once,
    /// The pattern's code is tried at each start.
    EachStart {
        prefilter: Prefilter,
        /// The regular items that were taken off its front. Over all starts, the code is tried only
        /// once from each of their ends.
        head: Option<Rc<Nfa>>,
    },
    /// The pattern is [`Kind::Regular`](super::ast::Kind::Regular), and is found in linear time.
    Automaton {
        prefilter: Prefilter,
        /// Whether tries from different starts can read the same text without bound.
        overlaps: bool,
        /// If it has a `<`: the pattern in which that holds. In the search's own it never does.
        at_start: Option<Regular>,
    },
}

/// Bytes that every match has in a row, and what it can have before them.
#[derive(Clone)]
pub(super) struct Prefilter {
    pub(super) needle: Needle,
    pub(super) lead: Stretch,
    /// Another needle, with its lead, which is made of groups when the search starts.
    pub(super) text: Option<(Box<Node>, Stretch)>,
    /// The repeated class that the pattern starts with. One try is enough for each run of it.
    pub(super) leading_run: Option<Rc<Dfa>>,
}

#[derive(Clone)]
pub(super) enum Needle {
    Unknown,
    Literal(Vec<u8>),

    Probes {
        /// The rarest bytes of each way in which the match can go on.
        options: Vec<Vec<Probe>>,
        /// The bytes that are checked at each place where those are found.
        row: Vec<Lookahead>,
    },
}

/// An offset, and two inclusive ranges that cover the bytes that can stand there.
pub(super) type Probe = (usize, [(u8, u8); 2]);

/// A part of a match, by its length in bytes and the bytes that it can hold.
#[derive(Clone, Copy, Default)]
pub(super) struct Stretch {
    pub(super) least: usize,
    /// `usize::MAX` if there is no bound.
    pub(super) most: usize,
    pub(super) bytes: Lookahead,
}

impl Facts {
    /// These facts, and whatever a `part` of the pattern uses and does.
    pub(super) fn with_uses(self, part: &Facts) -> Facts {
        Facts {
            has_effects: self.has_effects || part.has_effects,
            reads_groups: self.reads_groups || part.reads_groups,
            defines_groups: self.defines_groups || part.defines_groups,
            uses_parameter: self.uses_parameter || part.uses_parameter,
            ..self
        }
    }

    /// Before anything else, it fails with no effect whatever comes after it.
    pub(super) fn guard(&self) -> Lookahead {
        if self.passes { Lookahead::ALL } else { self.first }
    }
}

impl Follow {
    /// The end of a search.
    pub(super) const DONE: Self =
        Follow { can_fail: false, first: Lookahead::NONE, can_be_sure: true };
    pub(super) const UNKNOWN: Self =
        Follow { can_fail: true, first: Lookahead::ALL, can_be_sure: true };

    /// What the rest of the match can do if a pattern with `facts` comes before this.
    pub(super) fn after(self, facts: &Facts) -> Self {
        if !self.can_fail && !facts.can_fail {
            return self;
        }
        let first = match facts.passes {
            true if self.can_be_sure && facts.can_fail => Lookahead::ALL,
            true => facts.first | self.first,
            false => facts.first,
        };
        Follow { can_fail: true, first, can_be_sure: self.can_be_sure && !facts.can_fail }
    }

    pub(super) fn or(self, other: Self) -> Self {
        Follow {
            can_fail: self.can_fail || other.can_fail,
            first: self.first | other.first,
            can_be_sure: self.can_be_sure || other.can_be_sure,
        }
    }
}

impl Stretch {
    pub(super) fn then(self, other: Self) -> Self {
        Stretch {
            least: self.least + other.least,
            most: self.most.saturating_add(other.most),
            bytes: self.bytes | other.bytes,
        }
    }
}
