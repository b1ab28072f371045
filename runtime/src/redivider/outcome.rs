//! How a parser ends.

use crate::Error;
use crate::limits::{memory, stack};
use crate::place::Inside;
use std::cell::Cell;

/// The position after a parser, or why it has none.
pub type Outcome = Result<usize, Stop>;

/// Why a parser did not succeed. As a plain word, it lets an [`Outcome`] travel in two registers.
#[derive(Clone, Copy, Debug, PartialEq)]
#[repr(usize)]
pub enum Stop {
    /// The next alternative may be tried.
    Soft,
    /// The [`Run`](super::Run) knows where and why.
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

impl<T> Inside for Result<T, Stop> {
    #[inline]
    fn inside(self, parser: &'static str) -> Self {
        if let Err(Stop::Aborted) = self {
            name_parser(parser);
        }
        self
    }
}

#[cold]
#[inline(never)]
fn name_parser(parser: &'static str) {
    let mut error = Stop::take_error();
    error.name_function(parser);
    let _ = Stop::from(error);
}

impl Stop {
    /// For the soft failure of a part that the compiler has proved to have none.
    #[cold]
    #[inline(never)]
    pub fn bug() -> Stop {
        Error::bug("this part of a parser cannot fail softly").into()
    }

    pub(super) fn take_error() -> Error {
        match CAUSE.try_with(Cell::take) {
            Ok(Some(error)) => error,
            Ok(None) => Error::bug("a run that is aborted has a cause"),
            // The thread is ending, so the cause is lost. Only memory is limited by default.
            Err(_) => memory::limit_reached(),
        }
    }
}

/// Runs `parser` on a further segment of stack.
#[cold]
#[inline(never)]
pub fn deeper(parser: impl FnOnce() -> Outcome) -> Outcome {
    // Switching stacks is much code, which this way is compiled once and not for every parser.
    fn switch(parser: &mut dyn FnMut() -> Option<Outcome>) -> Outcome {
        match stack::grow(parser)? {
            Some(outcome) => outcome,
            None => Err(Error::bug("a new segment of stack runs its parser once").into()),
        }
    }
    let mut parser = Some(parser);
    switch(&mut || Some(parser.take()?()))
}
