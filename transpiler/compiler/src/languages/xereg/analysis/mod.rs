//! What several stages work out from the IR.

mod branching;
mod calls;
mod gather;
mod layout;
mod regular;

pub(super) use branching::{branches, regular_part_branches};
pub(super) use calls::{call_graph, reached_functions};
pub(super) use gather::{
    choice_facts, gather_choice, gather_sequence, gather_text, sequence_facts,
};
pub(super) use layout::Layout;
pub(super) use regular::{regular_pattern, regular_pattern_at_start};
