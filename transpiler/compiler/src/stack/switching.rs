//! For a target that can switch stacks.

use corosensei::stack::{DefaultStack, Stack};
use std::cell::Cell;

/// The deepest nesting takes under 4 MiB in a debug build. A larger stack would take address space
/// from the heap, where a process has a limit for it.
const SIZE: usize = 32 << 20;
/// What [`deeper`] leaves for the code that it calls.
const HEADROOM: usize = 8 << 20;

thread_local! {
    /// The address below which the stack in use has only its headroom left.
    static FLOOR: Cell<usize> = const { Cell::new(0) };
}

/// Runs `work` on this thread, since a procedural macro can make tokens only on the compiler's.
pub fn with_large_stack<T>(work: impl FnOnce() -> T) -> T {
    let Ok(stack) = DefaultStack::new(SIZE) else { return work() };
    let _outer = OuterFloor(FLOOR.replace(stack.limit().get() + HEADROOM));
    corosensei::on_stack(stack, work)
}

/// Runs one level of a recursion that the nesting limit does not bound.
pub(crate) fn deeper<T>(level: impl FnOnce() -> T) -> T {
    let marker = 0u8;
    if (&raw const marker).addr() < FLOOR.get() { with_large_stack(level) } else { level() }
}

/// Any thread will do here.
pub fn on_roomy_thread<T: Send>(work: impl Fn() -> T + Sync) -> T {
    work()
}

struct OuterFloor(usize);

impl Drop for OuterFloor {
    fn drop(&mut self) {
        FLOOR.set(self.0);
    }
}
