//! The final [`Sequence`] of a grammar program, which its module's `rewrite` gives.

mod block;
mod cell;
mod chain;
mod cursor;
mod machine;
mod matcher;
mod program;
mod sequence;
mod sites;
mod step;
mod store;
mod trace;
mod visited;

pub use sequence::{Sequence, Symbol};

#[doc(hidden)]
pub use {
    block::{Block, Landmark},
    cursor::{Cursor, Jump, ShapeStep, only},
    matcher::{Advance, MATCHED, Matcher},
    program::{Automaton, Chain, Form, Program, Reach, Rule, Shape},
    step::Step,
};
