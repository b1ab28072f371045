//! What several stages work out from the IR.

mod approximation;
mod branching;
mod calls;
mod gather;
mod regular;

pub(super) use approximation::Approximation;
pub(super) use branching::{branches, is_exclusive, regular_part_branches};
pub(super) use calls::{call_graph, reached_functions};
pub(super) use gather::{
    choice_facts, gather_choice, gather_sequence, gather_text, sequence_facts,
};
pub(super) use regular::{regular_pattern, regular_pattern_at_start};
