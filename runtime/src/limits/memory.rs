//! The memory budget. Whatever can grow with the input or the running time is charged to it
//! before it is allocated. Charges that are still open when the run ends are forgotten.

pub(crate) use super::budget::charge_up_to;
pub use super::budget::{left, limit_reached, release, system_refused};

use super::{budget, stack};
use crate::Error;

/// Takes `bytes` from the budget, or nothing if there are not that many left.
#[inline]
pub fn charge(bytes: usize) -> Result<(), Error> {
    if budget::take(bytes) { Ok(()) } else { charge_after_reclaiming(bytes) }
}

#[cold]
fn charge_after_reclaiming(bytes: usize) -> Result<(), Error> {
    stack::free_spare_segments();
    if budget::take(bytes) { Ok(()) } else { Err(limit_reached()) }
}
