//! Where in its program a run has failed, or has reached a limit.
//!
//! None of it is tracked while the run goes well. A failure is given a constant [`Mark`], and the
//! error of a limit learns its function on its way out of the calls.

mod mark;
mod snippet;

pub use mark::{Line, Mark};
pub(crate) use snippet::{CONTEXT, Snippet};

use crate::Error;

/// For the result of a call.
pub trait Inside {
    /// Has a limit that was reached in the call name `function`, unless it names a later one.
    #[must_use]
    fn inside(self, function: &'static str) -> Self;
}

impl<T> Inside for Result<T, Error> {
    #[inline]
    fn inside(mut self, function: &'static str) -> Self {
        if let Err(error) = &mut self {
            error.name_function(function);
        }
        self
    }
}
