//! Questions about expressions that several passes ask.

mod effects;
mod leading;
mod tails;
mod trivial;

pub(super) use effects::Effects;
pub(super) use leading::leading;
pub(super) use tails::{tail_call_graph, tail_expressions, tail_operands, tail_operands_mut};
pub(super) use trivial::trivial_reads;
