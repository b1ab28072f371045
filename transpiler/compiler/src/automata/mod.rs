//! Patterns to automata to Rust code, for every language that matches.
//!
//! The automata work on classes of whole symbols, not on bytes as those of `regex-automata` do.
//! That keeps `\w+` at two states instead of three hundred, so it reads as code and costs no compile
//! time.

mod alphabet;
mod closure;
mod dfa;
mod emit;
mod minimize;
mod nfa;
mod numbering;
mod pattern;
mod set;
mod subsets;

pub(crate) use alphabet::Alphabet;
pub(crate) use closure::Closures;
pub(crate) use dfa::{Dfa, DfaStateId, Preference, Rows, Transition};
pub(crate) use emit::{ByteRun, Matchers, byte_pattern, class_value, table_function};
pub(crate) use nfa::{EmptyRounds, Nfa, NfaState, NfaStateId, PatternId};
pub(crate) use numbering::Numbering;
pub(crate) use pattern::{Look, Neighbour, Pattern};
pub(crate) use set::SymbolSet;

/// An automaton would need more states than its budget allows.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub(crate) struct TooBig;
