//! What a traced program reports while it runs.
//!
//! Each language's `trace.rs` turns the calls of generated code into an [`Event`]. Two readers take
//! those: `text` writes the lines of `--trace`, and `executable::record` writes what the page of
//! `esoforge explore` shows. A program that is compiled without tracing has no such calls.

pub(crate) mod text;
mod tracer;

pub(crate) use tracer::{Recorder, Tracer};

use crate::grammar::{Alphabet, Edit};
use std::ops::Range;

/// A part of a program that reports events.
pub struct Spot {
    /// Its position in the compiler's list, which has its source and the names of its values.
    pub index: usize,
    /// That of its function or variable, if it has one.
    pub name: &'static str,
    /// Its file and line.
    pub place: &'static str,
}

pub(crate) struct Event<'a> {
    pub(crate) spot: &'a Spot,
    /// How many calls are open around it.
    pub(crate) depth: usize,
    pub(crate) cursor: Option<Cursor<'a>>,
    pub(crate) action: Action<'a>,
}

/// Where in a text an event is. The positions are in bytes.
#[derive(Clone, Copy)]
pub(crate) struct Cursor<'a> {
    pub(crate) text: &'a [u8],
    /// The event is about the stretch from here to `at`.
    pub(crate) from: usize,
    pub(crate) at: usize,
    /// XeReg: where the match in progress starts.
    pub(crate) start: usize,
    /// XeReg: stands for all the groups that are defined.
    pub(crate) groups: u64,
}

pub(crate) enum Action<'a> {
    // The events after these four are one level deeper, up to a `Return` or a `Fail`.
    Call(&'a [Value<'a>]),
    /// CSR starts to evaluate what was delayed.
    Force(Thunk),
    /// RE-type's colon has found these pieces in the cursor's text.
    Cut(&'a [Range<usize>]),
    /// XeReg starts a search of the cursor's text.
    Search,

    Return(Option<Value<'a>>),
    Fail,
    /// Redivider: a failure that no alternative can make good.
    FailHard,

    /// The run comes to a line, which may have no step of its own.
    Reach,
    /// A search tries a start.
    Try,
    Match,
    Mismatch,
    /// An alternative has failed, and the next is tried from the cursor.
    GiveUp,
    /// What follows a repetition has failed, so that has to end elsewhere.
    GiveBack,
    /// XeReg defines a group, on top of the groups `before`.
    Define {
        group: Group,
        text: &'a [u8],
        before: u64,
    },
    /// XeReg's pattern has ended. The cursor has its match, if there is one.
    Conclude {
        is_stopped: bool,
    },

    /// CSR's `:=`.
    Set(Value<'a>),
    /// A `let`, or an operation with an effect, has this value.
    Give(Value<'a>),
    /// CSR's `while` starts a round.
    Repeat,
    /// CSR puts an evaluation off.
    Delay(Thunk),

    /// grammar's initial sequence.
    Begin(Alphabet, &'a [u32]),
    Rewrite(Rewrite<'a>),
}

pub(crate) enum Value<'a> {
    /// It is UTF-8.
    Text(&'a [u8]),
    /// Any other value, in the notation of its language.
    Shown(String),
    /// It has not been evaluated. An argument that is never used has no thunk.
    Delayed(Option<Thunk>),
}

/// Tells a CSR thunk from the others that exist at the same time.
#[derive(Clone, Copy, Eq, Hash, PartialEq)]
pub(crate) struct Thunk(pub(crate) [u64; 2]);

/// The name of a XeReg group.
#[derive(Clone, Copy)]
pub(crate) struct Group {
    pub(crate) letter: char,
    pub(crate) primes: u32,
    /// Only the generations that a program reads by name are. Another may have more primes.
    pub(crate) is_counted: bool,
}

/// A step of grammar, before its edits are made.
pub(crate) struct Rewrite<'a> {
    pub(crate) number: u64,
    pub(crate) alphabet: Alphabet,
    /// One for each match.
    pub(crate) edits: &'a [Edit],
    /// The symbol at a position of the sequence.
    pub(crate) old: &'a dyn Fn(usize) -> u32,
    /// The symbol at a position of all the replacements, one after the other.
    pub(crate) new: &'a dyn Fn(usize) -> u32,
}

impl Spot {
    /// For an event of the whole run.
    pub(crate) const NOWHERE: &'static Spot = &Spot { index: usize::MAX, name: "", place: "" };
}

impl<'a> Cursor<'a> {
    #[inline]
    pub(crate) fn over(text: &'a [u8], from: usize, at: usize) -> Self {
        Cursor { text, from, at, start: from, groups: 0 }
    }
}
