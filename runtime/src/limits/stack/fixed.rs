//! For a target that cannot switch stacks. A run stays on its caller's, and may use a fixed part.

use super::floor::{FLOOR, position};
use crate::{Error, ErrorKind};

/// Half of the 1 MiB that WebAssembly and a Windows main thread have.
const ROOM: usize = 512 << 10;
/// The stack that code may use after its last check.
const HEADROOM: usize = 256 << 10;

/// There is no further stack, so this is the end of the run.
#[cold]
pub fn grow<T>(_call: impl FnOnce() -> T) -> Result<T, Error> {
    Err(depth_limit_reached())
}

/// Runs `work` within the limit.
pub(in crate::limits) fn apart<T>(work: impl FnOnce() -> T) -> Result<T, Error> {
    let here = position::<1>();
    let outer = OuterFloor(FLOOR.get());
    // A run that another's writer starts is on the same stack, so it only gets what is left.
    let is_nested = (outer.0.saturating_sub(HEADROOM)..outer.0 + ROOM).contains(&here);
    let floor = if is_nested { outer.0 } else { here.saturating_sub(ROOM) };
    // WebAssembly's stack ends at address 0, which tells how much a host has left over.
    FLOOR.set(floor.max(HEADROOM));
    Ok(work())
}

/// Runs `work`, which never checks the stack, if `bytes` of it are left.
#[cfg(any(feature = "regex", feature = "fancy-regex"))]
pub(crate) fn with_room<T>(bytes: usize, work: impl FnOnce() -> T) -> Result<T, Error> {
    let lowest = position::<1>().saturating_sub(bytes);
    if lowest < FLOOR.get() { Err(depth_limit_reached()) } else { Ok(work()) }
}

pub(in crate::limits) fn free_spare_segments() {}

#[cold]
fn depth_limit_reached() -> Error {
    let message = format!(
        "the depth limit was reached: on this target a run has at most {} KiB of stack, and no \
         option raises that",
        ROOM >> 10
    );
    Error::new(ErrorKind::MemoryLimit, message)
}

/// The floor to return to, also when the host's reader or writer panics.
struct OuterFloor(usize);

impl Drop for OuterFloor {
    fn drop(&mut self) {
        FLOOR.set(self.0);
    }
}
