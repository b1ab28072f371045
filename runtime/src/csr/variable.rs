//! Assignment to global variables and to cells. A binding is a thunk.

use super::call::overload;
use super::heap::Object;
use super::run::Run;
use crate::Error;

#[inline]
pub fn store(value: Object, variable: usize, run: &mut Run<'_>) {
    if !value.is_inert() {
        run.cycles.are_possible = true;
    }
    run.variables[variable] = value;
}

/// Stores `function`, and keeps the other argument counts of a function that was there.
#[inline]
pub fn define(function: Object, variable: usize, run: &mut Run<'_>) -> Result<(), Error> {
    store(overload(run.variable(variable), function)?, variable, run);
    Ok(())
}

/// [`store`] for a cell.
#[inline]
pub fn store_cell(value: Object, cell: &Object, run: &mut Run<'_>) -> Result<(), Error> {
    cell.set(value, &mut run.cycles)
}

/// [`define`] for a cell.
#[inline]
pub fn define_cell(function: Object, cell: &Object, run: &mut Run<'_>) -> Result<(), Error> {
    store_cell(overload(&cell.load()?, function)?, cell, run)
}
