//! Patterns to automata to Rust code, for every language that matches.
//!
//! The automata work on classes of whole symbols, not on bytes as those of `regex-automata` do.
//! That keeps `\w+` at two states instead of three hundred, so it reads as code and costs no compile
//! time.

mod alphabet;
mod dfa;
mod emit;
mod minimize;
mod nfa;
mod pattern;
mod set;

pub(crate) use alphabet::Alphabet;
pub(crate) use dfa::{Dfa, Preference, Transition};
pub(crate) use emit::{Matchers, byte_pattern};
pub(crate) use nfa::{EmptyRounds, Nfa, NfaState};
pub(crate) use pattern::{Look, Neighbour, Pattern};
pub(crate) use set::SymbolSet;

/// An automaton would need more states than its budget allows.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub(crate) struct TooBig;
