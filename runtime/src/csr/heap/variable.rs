//! Cells: the local variables that are both assigned and captured.

use super::cycles::Cycles;
use super::inspect::Shape;
use super::node::{Flags, Kind, Node, Slot};
use super::object::Object;
use crate::Error;

/// A local variable that starts as `argument`.
#[inline]
pub fn cell(mut argument: Object) -> Result<Object, Error> {
    // In `replace(f) = (f(a, b) = 0; f(1))`, the definition drops the argument with all its argument
    // counts. It would keep those of a function, so the function is wrapped in a thunk.
    if let Shape::Function = argument.shape() {
        argument = Node::make(Kind::Done, Flags::NONE, [], [argument])?;
    }
    Node::make(Kind::Cell, Flags::NONE, [], [argument])
}

impl Object {
    /// What a cell holds, unforced.
    #[inline]
    pub fn load(&self) -> Result<Object, Error> {
        Ok(self.contents()?.get())
    }

    /// Makes a cell hold `value`.
    #[inline]
    pub(in crate::csr) fn set(&self, value: Object, cycles: &mut Cycles) -> Result<(), Error> {
        let contents = self.contents()?;
        if !value.is_inert() {
            cycles.are_possible = true;
            cycles.suspect(self)?;
        }
        contents.replace(value);
        Ok(())
    }

    #[inline]
    fn contents(&self) -> Result<&Slot, Error> {
        match self.node_of(Kind::Cell).map(Node::slots) {
            Some([contents]) => Ok(contents),
            _ => Err(Error::bug("a variable that is captured and assigned is a cell")),
        }
    }
}
