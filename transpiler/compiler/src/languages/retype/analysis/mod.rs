//! What several passes work out.

mod automata;

pub(super) use automata::Automata;
