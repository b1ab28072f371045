//! Questions about expressions that several passes ask.

mod leading;
mod tails;
mod trivial;

pub(super) use leading::leading;
pub(super) use tails::{tail_expressions, tail_operands};
pub(super) use trivial::trivial_reads;
