//! What happens when one of the compiler's own invariants does not hold.
//!
//! Carrying on with a stand-in value could turn the bug into a wrong program, so the compilation
//! ends with an error that says so. It gets there by unwinding, which spares each function on the
//! way a `Result` that no source can cause.

use crate::Error;
use std::any::Any;
use std::panic::{self, AssertUnwindSafe, Location};

/// Ends the compilation, because it is not true that `invariant`.
#[cold]
#[track_caller]
pub(crate) fn bug(invariant: &str) -> ! {
    let message = format!("it expected that {invariant}, at {}", Location::caller());
    // `panic!` would also print to the standard error of whoever called the compiler.
    panic::resume_unwind(Box::new(message))
}

pub(crate) trait OrBug<T> {
    /// The value, which is there because of `invariant`, as in "a block has a last part".
    #[track_caller]
    fn or_bug(self, invariant: &str) -> T;
}

impl<T> OrBug<T> for Option<T> {
    fn or_bug(self, invariant: &str) -> T {
        match self {
            Some(value) => value,
            None => bug(invariant),
        }
    }
}

impl<T, E> OrBug<T> for Result<T, E> {
    fn or_bug(self, invariant: &str) -> T {
        self.ok().or_bug(invariant)
    }
}

/// Turns a [`bug`] in `stages` into an error, and also a panic, such as that of an index.
pub(crate) fn catch<T>(stages: impl FnOnce() -> T) -> Result<T, Error> {
    // What the stages were changing is dropped with the error, and never read.
    panic::catch_unwind(AssertUnwindSafe(stages)).map_err(|cause| {
        let cause = describe(&*cause);
        Error::other(format!("esoforge has a bug, which this program sets off: {cause}"))
    })
}

fn describe(cause: &dyn Any) -> &str {
    match cause.downcast_ref::<String>() {
        Some(message) => message,
        None => cause.downcast_ref::<&str>().unwrap_or(&"a panic"),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_broken_invariant_is_an_error_that_names_it_and_its_place() {
        let error = catch(|| "x".parse::<u8>().or_bug("it is a number")).unwrap_err().to_string();
        assert!(error.starts_with("esoforge has a bug"), "{error}");
        assert!(
            error.contains(&format!("expected that it is a number, at {}:", file!())),
            "{error}"
        );
    }
}
