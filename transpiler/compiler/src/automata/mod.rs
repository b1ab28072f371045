//! Patterns to automata to Rust code, for every language that matches.
//!
//! The automata work on classes of whole symbols, not on bytes as those of `regex-automata` do.
//! That keeps `\w+` at two states instead of three hundred, so it reads as code and costs no compile
//! time.

mod alphabet;
mod closure;
pub(crate) mod describe;
mod dfa;
mod emit;
mod lookahead;
mod minimize;
mod nfa;
mod numbering;
mod pattern;
mod prefilter;
mod set;
mod subsets;

pub(crate) use alphabet::Alphabet;
pub(crate) use closure::Closures;
pub(crate) use dfa::{Dfa, DfaStateId, Preference, Rows, Transition};
pub(crate) use emit::{
    ByteRun, Matchers, byte_pattern, class_value, fits_a_table, lead_value, table_function,
};
pub(crate) use lookahead::Lookahead;
pub(crate) use nfa::{EmptyRounds, Nfa, NfaState, NfaStateId, PatternId};
pub(crate) use numbering::Numbering;
pub(crate) use pattern::{Look, Neighbour, Pattern};
pub(crate) use prefilter::{Layout, Needle, Prefilter, Segment, leading_run, tries_overlap};
pub(crate) use set::SymbolSet;

/// An automaton would need more states than its budget allows.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub(crate) struct TooBig;
