//! What generated code tells the runtime about a program.

use super::awake::Wakes;
use super::cell::Cell;
use super::chain::Chain;
use super::ids::RuleId;
use super::long::{LongPattern, LongStep};
use super::pattern::Pattern;
use super::sequence::Alphabet;
use super::step::Step;
use super::table::{Lookup, Table};
use super::windows::Reach;
use crate::Error;

/// A compiled program, whose symbols are of the type `C`.
pub struct Program<C: 'static> {
    /// The code of the first name. Every smaller one is a literal.
    pub first_name: usize,
    /// The names, in the order of their codes.
    pub names: &'static [&'static str],
    /// The initial sequence.
    pub start: &'static [C],
    /// The rules, in written order.
    pub rules: &'static [Rule<C>],
    /// The direct jumps between rules, if there are any.
    pub chain: Option<Chain<C>>,
    /// The place and the text of each rule, for a trace and for the message of a limit.
    pub sources: &'static [&'static str],
}

/// One rule.
pub struct Rule<C: 'static> {
    /// Finds its matches, and replaces them.
    pub action: Action<C>,
    /// Counted symbols that every match holds.
    pub needs: &'static [C],
    /// The rules that a step of this one can give a match.
    pub wakes: Wakes,
    /// The symbols in which it differs from the rules whose code it shares, if there are any.
    pub row: &'static [C],
    /// All of those rules.
    pub table: Option<&'static Table<C>>,
}

/// The code of a rule.
pub enum Action<C: 'static> {
    /// It replaces each match whole.
    Whole {
        /// Loops over the matches.
        apply: fn(&mut Step<'_, '_, C>) -> Result<(), Error>,
        /// Finds them.
        pattern: Pattern<C>,
    },
    /// It edits the parts of a long shape.
    Parts {
        /// Loops over the matches.
        apply: fn(&mut LongStep<'_, '_, C>) -> Result<(), Error>,
        /// Finds them.
        pattern: LongPattern<C>,
    },
}

impl<C: Cell> Program<C> {
    #[inline]
    pub(super) fn rule(&self, id: RuleId) -> &'static Rule<C> {
        &self.rules[id.0]
    }

    /// `error`, which names the rule `id` if it is that of a limit.
    #[cold]
    pub(super) fn blame(&self, id: RuleId, error: Error) -> Error {
        error.in_rule(self.sources[id.0])
    }

    #[inline]
    pub(super) fn alphabet(&self) -> Alphabet {
        Alphabet { first_name: self.first_name, names: self.names }
    }
}

impl<C> Rule<C> {
    #[inline]
    pub(super) fn lookup(&self) -> Option<&'static Lookup<C>> {
        self.table?.lookup.as_ref()
    }
}

impl<C: Cell> Action<C> {
    #[inline]
    pub(super) fn reach(&self) -> Reach<C> {
        match self {
            Action::Whole { pattern, .. } => pattern.reach(),
            Action::Parts { pattern, .. } => pattern.reach,
        }
    }
}
