//! What is known of a pattern, and of what comes after it.

use crate::automata::{Lookahead, SymbolSet};

/// What is true of a pattern wherever it stands. A flag that is set only means "perhaps".
#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Facts {
    /// Before any other byte it fails with no effect, unless it `can_succeed_blind`.
    pub(crate) first: Lookahead,
    /// It may succeed without a look at the next byte, as `a*` does. `$` is empty, but looks.
    pub(crate) can_succeed_blind: bool,
    pub(crate) can_be_empty: bool,
    pub(crate) can_fail: bool,
    /// It may stop the run, never end, or change the subject, so no try of it may be left out.
    pub(crate) has_effects: bool,
    pub(crate) reads_groups: bool,
    pub(crate) defines_groups: bool,
    pub(crate) uses_parameter: bool,
    /// It may reach a `<` or a `?` before it has consumed anything. An automaton cannot see what
    /// came before its start.
    pub(crate) looks_back: bool,
    /// About how many states its automaton has, if it is known to be regular.
    pub(crate) states: Option<u32>,
}

impl Facts {
    /// True of every pattern.
    pub(crate) const UNKNOWN: Facts = Facts {
        first: Lookahead::ALL,
        can_succeed_blind: true,
        can_be_empty: true,
        can_fail: true,
        has_effects: true,
        reads_groups: true,
        defines_groups: true,
        uses_parameter: true,
        looks_back: true,
        states: None,
    };

    /// Those of the empty sequence.
    pub(crate) const EMPTY: Facts = Facts {
        first: Lookahead::NONE,
        can_succeed_blind: true,
        can_be_empty: true,
        can_fail: false,
        has_effects: false,
        reads_groups: false,
        defines_groups: false,
        uses_parameter: false,
        looks_back: false,
        states: Some(1),
    };

    /// Those of one character from `set`.
    pub(crate) fn one_of(set: &SymbolSet) -> Facts {
        Facts {
            first: Lookahead::of(set),
            can_succeed_blind: false,
            can_be_empty: false,
            can_fail: true,
            ..Facts::EMPTY
        }
    }

    /// Those of this pattern and then `next`.
    pub(crate) fn then(self, next: Facts) -> Facts {
        Facts {
            first: if self.can_succeed_blind { self.first | next.first } else { self.first },
            can_succeed_blind: self.can_succeed_blind && next.can_succeed_blind,
            can_be_empty: self.can_be_empty && next.can_be_empty,
            can_fail: self.can_fail || next.can_fail,
            looks_back: self.looks_back || (self.can_be_empty && next.looks_back),
            states: self.states_with(next),
            ..self.with_uses(next)
        }
    }

    /// Those of the choice between this pattern and `other`.
    pub(crate) fn or(self, other: Facts) -> Facts {
        Facts {
            first: self.first | other.first,
            can_succeed_blind: self.can_succeed_blind || other.can_succeed_blind,
            can_be_empty: self.can_be_empty || other.can_be_empty,
            can_fail: self.can_fail && other.can_fail,
            looks_back: self.looks_back || other.looks_back,
            states: self.states_with(other).map(|states| states.saturating_add(1)),
            ..self.with_uses(other)
        }
    }

    /// Those of this pattern with `*`, or with `+` if a round is `required`.
    pub(crate) fn repeated(self, required: bool) -> Facts {
        // `x+` is built as `x x*`, and a loop has a fork, and a start and an end of its round.
        let copies = if required { 2 } else { 1 };
        let states = self.states.map(|states| states.saturating_mul(copies).saturating_add(3));
        if required {
            Facts { states, ..self }
        } else {
            Facts { can_succeed_blind: true, can_be_empty: true, can_fail: false, states, ..self }
        }
    }

    fn states_with(self, other: Facts) -> Option<u32> {
        Some(self.states?.saturating_add(other.states?))
    }

    /// These facts, and whatever a `part` of the pattern uses and does.
    pub(crate) fn with_uses(self, part: Facts) -> Facts {
        Facts {
            has_effects: self.has_effects || part.has_effects,
            reads_groups: self.reads_groups || part.reads_groups,
            defines_groups: self.defines_groups || part.defines_groups,
            uses_parameter: self.uses_parameter || part.uses_parameter,
            ..self
        }
    }

    /// Before any other byte it fails with no effect, whatever comes after it.
    pub(crate) fn guard(&self) -> Lookahead {
        if self.can_succeed_blind { Lookahead::ALL } else { self.first }
    }

    pub(crate) fn is_regular(&self) -> bool {
        self.states.is_some()
    }

    /// Whether an automaton can match it in the middle of a match.
    pub(crate) fn is_embeddable(&self) -> bool {
        self.is_regular() && !self.looks_back
    }
}

/// What the rest of the match can do, taken over all places from which a pattern is reached.
///
/// In `f b | f` the function `f` is followed once by `b`, which can fail, and once by the end of the
/// search, which is sure to succeed.
#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Follow {
    /// In some place it can fail.
    pub(crate) can_fail: bool,
    /// In those places it fails with no effect before any other byte.
    pub(crate) first: Lookahead,
    /// In some place it cannot fail.
    pub(crate) can_be_sure: bool,
}

impl Follow {
    /// True after every pattern.
    pub(crate) const UNKNOWN: Self =
        Follow { can_fail: true, first: Lookahead::ALL, can_be_sure: true };
    /// After a pattern that is reached from no place.
    pub(crate) const NOWHERE: Self =
        Follow { can_fail: false, first: Lookahead::NONE, can_be_sure: false };
    /// The end of a search.
    pub(crate) const DONE: Self = Follow { can_be_sure: true, ..Follow::NOWHERE };

    /// What the rest of the match can do if it starts with a pattern that has `facts`.
    pub(crate) fn preceded_by(self, facts: Facts) -> Self {
        if !self.can_fail && !facts.can_fail {
            return self;
        }
        let first = if !facts.can_succeed_blind {
            facts.first
        } else if self.can_be_sure && facts.can_fail {
            // As with `<` at the end of a search: it can fail, and yet no byte rules it out.
            Lookahead::ALL
        } else {
            facts.first | self.first
        };
        Follow { can_fail: true, first, can_be_sure: self.can_be_sure && !facts.can_fail }
    }

    pub(crate) fn or(self, other: Self) -> Self {
        Follow {
            can_fail: self.can_fail || other.can_fail,
            first: self.first | other.first,
            can_be_sure: self.can_be_sure || other.can_be_sure,
        }
    }
}
