//! The final [`Sequence`] of a grammar program, which its module's `rewrite` gives.

mod assumptions;
mod awake;
mod block;
mod cell;
mod chain;
mod changes;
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
mod step;
mod store;
mod table;
mod trace;
mod windows;
mod workspace;

pub use sequence::{Sequence, Symbol};
pub(crate) use {sequence::Alphabet, sites::Edit};

#[doc(hidden)]
pub use {
    assumptions::{require_longest_shape, require_symbols},
    awake::Wakes,
    block::{Block, Landmark, Needle},
    chain::{Chain, Cursor, Jump, Link, LinkStep, SoleMatch, Successor},
    ids::{CaptureId, LinkId, PartId, RowId, RuleId, ShapeId, StateId},
    long::{Anchor, Lead, LongPattern, LongStep, Text},
    matcher::{Advance, Automaton, MATCHED, Matcher},
    matches::Matches,
    pattern::{Choice, Form, Pattern, Rest, Shape},
    program::{Action, Program, Rule},
    step::Step,
    table::{Lookup, Table, look_up},
    windows::Reach,
};
