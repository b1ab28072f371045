//! The test of whether the stack is running out.

use std::cell::Cell;

thread_local! {
    /// The address below which the running code has to ask for more stack.
    pub(super) static FLOOR: Cell<usize> = const { Cell::new(0) };
}

/// Whether the caller has to go through `grow` before it recurses.
#[inline(always)]
pub fn is_low() -> bool {
    is_low_for::<1>()
}

/// [`is_low`] for a caller that stands for up to `CALLS` open calls, since the others do not check.
#[inline(always)]
pub fn is_low_for<const CALLS: usize>() -> bool {
    position::<CALLS>() < FLOOR.get()
}

/// [`is_low`] before a call through a pointer, which may lead to a few more that do not check.
#[inline(always)]
pub(crate) fn is_low_for_unknown_code() -> bool {
    // Up to eight, but the others also have visible frames. Measured on chains of CSR functions.
    is_low_for::<3>()
}

/// An address in the caller's frame.
#[inline(always)]
pub(super) fn position<const CALLS: usize>() -> usize {
    let marker = std::mem::MaybeUninit::<(u8, [[u8; LEAST_FRAME]; CALLS])>::uninit();
    (&raw const marker).addr()
}

/// WebAssembly keeps most of a frame on the engine's own stack, which a program cannot see. So each
/// call also takes this much of the visible one, which then runs out first. Node has nearly 1 MiB,
/// of which a parser's call takes about 120 bytes.
const LEAST_FRAME: usize = if cfg!(target_family = "wasm") { 256 } else { 0 };
