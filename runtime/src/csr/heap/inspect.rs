//! Looking at an object without evaluating anything.

use super::node::{Flags, Kind};
use super::object::Object;
use super::pair::Pair;
use super::text::Text;
use crate::{Error, log};

/// An object, opened for a `match`.
pub(in crate::csr) enum Shape<'a> {
    Nil,
    Int(i64),
    Text(Text<'a>),
    Pair(Pair<'a>),
    Function,
    /// With its name.
    Stream(&'static str),
    /// A thunk or a cell.
    StandIn,
}

/// The error for a thunk or a cell, where the transpiler has promised a value.
#[cold]
#[inline(never)]
pub(in crate::csr) fn not_a_value() -> Error {
    Error::bug("an operand is evaluated")
}

impl Object {
    #[inline]
    pub(in crate::csr) fn shape(&self) -> Shape<'_> {
        if let Some(number) = self.as_int() {
            return Shape::Int(number);
        }
        if let Some(text) = self.as_text() {
            return Shape::Text(text);
        }
        if let Some(pair) = self.as_pair() {
            return Shape::Pair(pair);
        }
        match self.node().map(|node| node.kind()) {
            Some(Kind::Function | Kind::Overloads) => Shape::Function,
            Some(_) => Shape::StandIn,
            None if self.is(&Object::STDIN) => Shape::Stream("stdin"),
            None if self.is(&Object::STDOUT) => Shape::Stream("stdout"),
            None if self.is(&Object::STDERR) => Shape::Stream("stderr"),
            None => Shape::Nil,
        }
    }

    /// Whether a complete evaluation is known to have nothing to do.
    #[inline]
    pub(in crate::csr) fn is_complete(&self) -> bool {
        self.flags().has(Flags::COMPLETE)
    }

    /// Whether it is known to lead to nothing that can still be evaluated or assigned.
    #[inline]
    pub(in crate::csr) fn is_inert(&self) -> bool {
        self.flags().has(Flags::INERT)
    }

    /// The value, if that is known.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(in crate::csr) fn peek(&self) -> Option<Object> {
        match self.as_thunk() {
            Some(thunk) => thunk.value(),
            None => Some(self.clone()),
        }
    }

    /// What `type` gives for a value.
    #[inline]
    pub(in crate::csr) fn type_name(&self) -> Result<&'static str, Error> {
        match self.shape() {
            Shape::Nil => Ok("nil"),
            Shape::Int(_) => Ok("int"),
            Shape::Text(_) => Ok("string"),
            Shape::Pair(_) => Ok("pair"),
            Shape::Function => Ok("function"),
            Shape::Stream(_) => Ok("stream"),
            Shape::StandIn => Err(not_a_value()),
        }
    }

    /// A value in a few words, for a message.
    #[cfg_attr(debug_assertions, inline)]
    pub(in crate::csr) fn describe(&self) -> Result<String, Error> {
        Ok(match self.shape() {
            Shape::Nil => "nil".into(),
            Shape::Int(value) => value.to_string(),
            Shape::Text(text) => log::excerpt(text.as_str()),
            Shape::Stream(name) => name.into(),
            _ => format!("a {}", self.type_name()?),
        })
    }
}
