//! The count of a run's memory. The stack charges it here, and data through `memory`.

use crate::{Error, ErrorKind};
use std::cell::Cell;

thread_local! {
    static LIMIT: Cell<usize> = const { Cell::new(usize::MAX) };
    static LEFT: Cell<usize> = const { Cell::new(usize::MAX) };
}

/// One run's budget. Dropping it brings back the budget of the code around it.
pub(super) struct Budget {
    outer_limit: usize,
    outer_left: usize,
}

impl Budget {
    #[inline]
    pub(super) fn open(limit: usize) -> Self {
        Budget { outer_limit: LIMIT.replace(limit), outer_left: LEFT.replace(limit) }
    }
}

impl Drop for Budget {
    #[inline]
    fn drop(&mut self) {
        LIMIT.set(self.outer_limit);
        LEFT.set(self.outer_left);
    }
}

/// Takes `bytes` from the budget, and says whether there were that many left.
#[inline]
pub(super) fn take(bytes: usize) -> bool {
    let Some(left) = LEFT.get().checked_sub(bytes) else { return false };
    LEFT.set(left);
    true
}

/// Takes `bytes` from the budget, or all that is left, and says how many that were.
pub(crate) fn charge_up_to(bytes: usize) -> usize {
    let charged = bytes.min(LEFT.get());
    LEFT.set(LEFT.get() - charged);
    charged
}

/// Gives back `bytes` that were charged.
#[inline]
pub fn release(bytes: usize) {
    LEFT.set(LEFT.get().saturating_add(bytes));
}

/// How many bytes can still be charged.
#[inline]
pub fn left() -> usize {
    LEFT.get()
}

/// The error for a need that the budget cannot meet, such as a size that overflows.
#[cold]
pub fn limit_reached() -> Error {
    let limit = LIMIT.get();
    let units = [(1 << 30, "GiB"), (1 << 20, "MiB"), (1 << 10, "KiB")];
    let (size, unit) =
        units.into_iter().find(|&(size, _)| limit.is_multiple_of(size)).unwrap_or((1, "bytes"));
    let message = format!(
        "the memory limit of {} {unit} was reached; raise it with --max-memory",
        limit / size
    );
    Error::new(ErrorKind::MemoryLimit, message)
}

/// The error for an allocation that was within the budget and still failed.
#[cold]
pub fn system_refused() -> Error {
    let message = "the system ran out of memory before the --max-memory limit was reached";
    Error::new(ErrorKind::MemoryLimit, message)
}
