//! What several passes work out.

mod automata;
mod runs;
mod uses;

pub(super) use automata::Automata;
pub(super) use runs::{Run, has_winding_runs, runs};
pub(super) use uses::{can_have_forms, uses, uses_in, written_parts};
