//! What more than one stage or pass has to work out.

mod copies;
mod nfa;
mod overlap;
mod paths;
mod rarity;
mod simplest;

pub(super) use copies::copied_captures;
pub(super) use nfa::{Nfa, Node, NodeId, widened};
pub(super) use overlap::{KnownSymbols, can_compare_shapes, matched_heads};
pub(super) use paths::{Path, paths};
pub(super) use rarity::{Rarities, Rarity};
pub(super) use simplest::make_simplest;
