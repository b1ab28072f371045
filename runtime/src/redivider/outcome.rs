//! How a parser ends.

use super::Run;
use crate::Error;
use crate::limits::stack;
use std::cell::Cell;

/// The position after a parser, or why it has none.
pub type Outcome = Result<usize, Stop>;

/// Why a parser did not succeed. As a plain word, it lets an [`Outcome`] travel in two registers.
#[derive(Clone, Copy, Debug, PartialEq)]
#[repr(usize)]
pub enum Stop {
    /// The next alternative may be tried.
    Soft,
    /// The [`Run`] knows where and why.
    Hard,
    /// The run cannot go on, as when it reaches a limit. `Stop::take_error` says why.
    Aborted,
}

thread_local! {
    /// The cause of the `Stop::Aborted` that is on its way up.
    static CAUSE: Cell<Option<Error>> = const { Cell::new(None) };
}

impl From<Error> for Stop {
    #[cold]
    fn from(error: Error) -> Self {
        // The slot is gone only while the thread ends, and `take_error` allows for that.
        let _ = CAUSE.try_with(|cause| cause.set(Some(error)));
        Stop::Aborted
    }
}

impl Stop {
    pub(super) fn take_error() -> Error {
        CAUSE
            .try_with(Cell::take)
            .ok()
            .flatten()
            .unwrap_or_else(crate::limits::memory::limit_reached)
    }
}

/// For a part that comes after a parser has committed itself.
pub trait Required {
    /// Makes a soft failure a hard one, of the part `site` at the position `at`.
    fn required(self, run: &mut Run<'_>, site: u32, at: usize) -> Outcome;
}

impl Required for Outcome {
    #[inline]
    fn required(self, run: &mut Run<'_>, site: u32, at: usize) -> Outcome {
        match self {
            Ok(end) => Ok(end),
            Err(stop) => Err(run.harden(stop, site, at)),
        }
    }
}

impl Required for Option<usize> {
    #[inline]
    fn required(self, run: &mut Run<'_>, site: u32, at: usize) -> Outcome {
        match self {
            Some(end) => Ok(end),
            None => Err(run.fail(site, at)),
        }
    }
}

/// For a call that has an alternative after it.
pub trait Attempt {
    /// Makes a soft failure `None`.
    fn attempt(self) -> Result<Option<usize>, Stop>;
}

impl Attempt for Outcome {
    #[inline]
    fn attempt(self) -> Result<Option<usize>, Stop> {
        match self {
            Ok(end) => Ok(Some(end)),
            Err(Stop::Soft) => Ok(None),
            Err(stop) => Err(stop),
        }
    }
}

/// Runs `parser` on a further segment of stack.
#[cold]
#[inline(never)]
pub fn deeper(parser: impl FnOnce() -> Outcome) -> Outcome {
    // Switching stacks is much code, which this way is compiled once and not for every parser.
    fn switch(parser: &mut dyn FnMut() -> Outcome) -> Outcome {
        stack::grow(parser)?
    }
    let mut parser = Some(parser);
    switch(&mut || parser.take().map_or(Err(Stop::Soft), |parser| parser()))
}
