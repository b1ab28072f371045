//! For a target that cannot switch stacks.

use std::{panic, thread};

/// It cannot grow, so it is enough for a chain of 50,000 RE-type typedefs in a debug build.
const SIZE: usize = 256 << 20;

/// Tokens cannot pass between threads, so the caller's stack has to do.
pub fn with_large_stack<T>(work: impl FnOnce() -> T) -> T {
    work()
}

pub(crate) fn deeper<T>(level: impl FnOnce() -> T) -> T {
    level()
}

/// Runs a whole command or build on a thread with a large stack, if the target has threads.
pub fn on_roomy_thread<T: Send>(work: impl Fn() -> T + Sync) -> T {
    thread::scope(|scope| {
        match thread::Builder::new().stack_size(SIZE).spawn_scoped(scope, &work) {
            Ok(worker) => worker.join().unwrap_or_else(|cause| panic::resume_unwind(cause)),
            Err(_) => work(),
        }
    })
}
