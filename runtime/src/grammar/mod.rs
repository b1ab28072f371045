//! The final [`Sequence`] of a grammar program, which its module's `rewrite` gives.

mod assumptions;
mod awake;
mod block;
mod cell;
mod cursor;
mod effects;
mod ids;
mod lanes;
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
mod workspace;

pub use sequence::{Sequence, Symbol};

#[doc(hidden)]
pub use {
    assumptions::{require_longest_shape, require_symbols},
    awake::Wakes,
    block::{Block, Landmark},
    cursor::{Cursor, Jump, LinkStep, only},
    ids::{CaptureId, LinkId, RowId, RuleId, ShapeId, StateId},
    matcher::{Advance, Automaton, MATCHED, Matcher, Reach},
    matches::Matches,
    pattern::{Choice, Form, Pattern, Rest, Shape},
    program::{Chain, Program, Rule},
    sole_match::SoleMatch,
    step::Step,
};
