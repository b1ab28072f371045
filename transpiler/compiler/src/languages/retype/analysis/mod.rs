//! What several passes work out.

mod automata;
mod uses;

pub(super) use automata::Automata;
pub(super) use uses::{can_have_forms, uses, uses_in};
