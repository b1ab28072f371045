//! The primitives that `std` and `dice` are built on.
//!
//! Each takes its evaluated operands, the place to blame, and the run. Those in [`int`] are for
//! operands that are known to be integers.

mod arithmetic;
mod compare;
mod format;
pub mod int;
mod printed;
mod random;
mod streams;
mod strings;

pub use arithmetic::{absolute, add, divide, modulo, multiply, negate, power, subtract};
pub use compare::{at_least, at_most, equal, greater, less, maximum, minimum, unequal};
pub use random::{random, roll};
pub use streams::{print, read, read_line, write};
pub use strings::{character, code_point, index, length, slice, to_int, to_string, type_name};

use super::fault::{Site, fault, mismatch};
use super::heap::Object;
use super::run::Run;
use crate::Error;

pub fn first(pair: Object, site: Site, run: &mut Run<'_>) -> Result<Object, Error> {
    half(pair, 0, site, run)
}

pub fn second(pair: Object, site: Site, run: &mut Run<'_>) -> Result<Object, Error> {
    half(pair, 1, site, run)
}

#[inline(always)]
fn half(pair: Object, index: usize, site: Site, run: &mut Run<'_>) -> Result<Object, Error> {
    let Object::Pair(pair) = pair else { return Err(mismatch(site, "a pair", &[&pair])) };
    let half = pair.halves[index].clone();
    // Evaluating the half may walk far down a list, whose head this would keep.
    drop(pair);
    half.force(run)
}

pub fn error(message: Object, site: Site, run: &mut Run<'_>) -> Result<Object, Error> {
    Err(fault(site, &*printed::printed(message, run)?))
}
