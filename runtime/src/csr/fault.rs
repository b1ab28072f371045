//! Run-time errors, which all start with a place in the program.

use super::heap::{Object, Site};
use crate::{Error, ErrorKind};
use std::fmt::{Arguments, Display};

/// What becomes of a primitive's failure: an error at a [`Site`], or with [`Quiet`] a bare [`Miss`].
pub trait Blame: Copy {
    type Failure: From<Error>;

    fn blame(self, error: impl FnOnce(Site) -> Error) -> Self::Failure;
}

/// In place of a site, for code that is tried ahead of its time.
#[derive(Clone, Copy)]
pub struct Quiet;

/// Such code has failed, or has met something that is not evaluated yet.
pub struct Miss;

impl Blame for Site {
    type Failure = Error;

    #[inline]
    fn blame(self, error: impl FnOnce(Site) -> Error) -> Error {
        error(self)
    }
}

impl Blame for Quiet {
    type Failure = Miss;

    #[inline]
    fn blame(self, _: impl FnOnce(Site) -> Error) -> Miss {
        Miss
    }
}

impl From<Error> for Miss {
    #[cold]
    #[cfg_attr(debug_assertions, inline)]
    fn from(_: Error) -> Miss {
        Miss
    }
}

#[cold]
pub(super) fn fault(site: Site, problem: impl Display) -> Error {
    error_at(site, ErrorKind::Failed, format_args!("{problem}"))
}

#[cold]
#[cfg_attr(debug_assertions, inline)]
pub(super) fn error_at(site: Site, kind: ErrorKind, problem: Arguments<'_>) -> Error {
    site.error(kind, format_args!("{}: {problem}", site.quoted()))
}

/// An error whose `problem` is told with the descriptions of `values`.
#[cold]
#[cfg_attr(debug_assertions, inline)]
pub(super) fn fault_about(
    site: Site,
    values: &[Object],
    problem: &dyn Fn(String) -> String,
) -> Error {
    let described: Result<Vec<String>, Error> = values.iter().map(Object::describe).collect();
    match described {
        Ok(described) => fault(site, problem(described.join(" and "))),
        Err(bug) => bug,
    }
}

/// The error for operands that are not the `wanted` ones. It takes them, since a variable that is
/// lent to a function cannot stay in a register.
#[cold]
#[inline(never)]
pub(super) fn mismatch<const N: usize>(site: Site, wanted: &str, found: [Object; N]) -> Error {
    fault_about(site, &found, &|found| format!("expected {wanted}, found {found}"))
}
