//! Run-time errors, which all start with a place in the program.

use super::heap::Object;
use crate::{Error, ErrorKind};
use std::fmt::Display;

/// A file and a line, and mostly the operator or function that stands there.
pub type Site = &'static str;

#[cold]
pub(super) fn fault(site: Site, problem: impl Display) -> Error {
    Error::new(ErrorKind::Failed, format!("{site}: {problem}"))
}

/// The error for operands that are not the `wanted` ones.
#[cold]
pub(super) fn mismatch(site: Site, wanted: &str, found: &[&Object]) -> Error {
    let found: Vec<String> = found.iter().map(|object| object.describe()).collect();
    fault(site, format_args!("expected {wanted}, found {}", found.join(" and ")))
}
