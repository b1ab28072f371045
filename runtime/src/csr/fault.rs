//! Run-time errors, which all start with a place in the program.

use super::heap::{Object, Site};
use crate::{Error, ErrorKind};
use std::fmt::Display;

#[cold]
pub(super) fn fault(site: Site, problem: impl Display) -> Error {
    Error::new(ErrorKind::Failed, format!("{site}: {problem}"))
}

/// An error whose `problem` is told with the descriptions of `values`.
#[cold]
pub(super) fn fault_about(
    site: Site,
    values: &[&Object],
    problem: impl FnOnce(String) -> String,
) -> Error {
    let described: Result<Vec<String>, Error> = values.iter().map(|it| it.describe()).collect();
    match described {
        Ok(described) => fault(site, problem(described.join(" and "))),
        Err(bug) => bug,
    }
}

/// The error for operands that are not the `wanted` ones.
#[cold]
pub(super) fn mismatch(site: Site, wanted: &str, found: &[&Object]) -> Error {
    fault_about(site, found, |found| format!("expected {wanted}, found {found}"))
}
