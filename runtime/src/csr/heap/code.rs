//! Pointers to generated code, which thunks and functions hold.

use super::bundle::Bundle;
use super::object::Object;
use crate::Error;
use crate::csr::run::Run;

/// A file and a line, and mostly the operator or function that stands there.
pub type Site = &'static str;

/// An expression that is evaluated later, from the variables that it captured.
pub struct Code {
    pub site: Site,
    pub body: Body,
}

/// It may give [`Object::TailCall`].
pub type Body = fn(Bundle, &mut Run<'_>) -> Result<Object, Error>;

/// A function for one argument count.
pub struct Entry {
    pub arity: usize,
    /// Takes the captured variables and the arguments. It may give [`Object::TailCall`].
    pub body: fn(Bundle, Bundle, Site, &mut Run<'_>) -> Result<Object, Error>,
}

/// A call that is made after the function that wants it has returned.
pub(in crate::csr) enum TailCall {
    Body(Body, Bundle),
    Function { entry: &'static Entry, captures: Bundle, arguments: Bundle, site: Site },
}
