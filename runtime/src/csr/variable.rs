//! Assignment to global variables and to cells. A binding is a thunk that is evaluated afresh.

use super::call::overload;
use super::heap::{Node, Object, State};
use super::run::Run;
use crate::Error;
use std::cell::RefCell;
use std::rc::Rc;

#[inline]
pub fn store(value: Object, variable: usize, run: &mut Run<'_>) {
    run.cycles.are_possible |= value.has_references();
    std::mem::replace(&mut run.variables[variable], value).release();
}

/// Stores `function`, and keeps the other argument counts of a function that was there.
pub fn define(function: Object, variable: usize, run: &mut Run<'_>) -> Result<(), Error> {
    store(overload(run.load(variable), function)?, variable, run);
    Ok(())
}

/// A local variable that starts as `argument`.
pub fn cell(argument: Object) -> Result<Object, Error> {
    // In `replace(f) = (f(a, b) = 0; f(1))`, the definition drops the argument with all its argument
    // counts. `overload` would keep those of a function, so the function is wrapped in a thunk.
    let contents = match argument {
        Object::Function(_) => Object::Thunk(Node::new(RefCell::new(State::Done(argument)))?),
        other => other,
    };
    Node::new(RefCell::new(contents)).map(Object::Cell)
}

impl Object {
    /// What a cell holds, unforced.
    #[inline]
    pub fn load(&self) -> Result<Object, Error> {
        Ok(self.as_cell()?.borrow().clone())
    }

    #[inline]
    fn as_cell(&self) -> Result<&Rc<Node<RefCell<Object>>>, Error> {
        match self {
            Object::Cell(cell) => Ok(cell),
            _ => Err(Error::bug("a variable that is captured and assigned is a cell")),
        }
    }
}

/// [`store`] for a cell.
pub fn store_cell(value: Object, cell: &Object, run: &mut Run<'_>) -> Result<(), Error> {
    let cell = cell.as_cell()?;
    if value.has_references() {
        run.cycles.are_possible = true;
        run.cycles.cells.add(cell)?;
    }
    cell.replace(value);
    Ok(())
}

/// [`define`] for a cell.
pub fn define_cell(function: Object, cell: &Object, run: &mut Run<'_>) -> Result<(), Error> {
    store_cell(overload(cell.load()?, function)?, cell, run)
}
