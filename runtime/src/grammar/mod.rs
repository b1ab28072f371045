//! The final [`Sequence`] of a grammar program, which its module's `rewrite` gives.

mod assumptions;
mod awake;
mod block;
mod cell;
mod changes;
mod cursor;
mod effects;
mod ids;
mod lanes;
mod long;
mod machine;
mod matcher;
mod matches;
mod pattern;
mod program;
mod rewrite;
mod sequence;
mod sites;
mod sole_match;
mod step;
mod store;
mod trace;
mod windows;
mod workspace;

pub use sequence::{Sequence, Symbol};

#[doc(hidden)]
pub use {
    assumptions::{require_longest_shape, require_symbols},
    awake::Wakes,
    block::{Block, Landmark, Needle},
    cursor::{Cursor, Jump, LinkStep, only},
    ids::{CaptureId, LinkId, PartId, RowId, RuleId, ShapeId, StateId},
    long::{Anchor, Lead, LongPattern, LongStep, Text},
    matcher::{Advance, Automaton, MATCHED, Matcher},
    matches::Matches,
    pattern::{Choice, Form, Pattern, Rest, Shape},
    program::{Action, Chain, Program, Rule, Table},
    sole_match::SoleMatch,
    step::Step,
    windows::Reach,
};
