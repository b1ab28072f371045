//! The limits of a run: steps, and memory for stack and data.
//!
//! The budget, the pool and the stack of the code that is running are kept by thread, so that a value
//! can give its share back when it is dropped without holding a pointer to the run. They are exchanged
//! wherever control passes between a run and its host, in [`enforce`] and in `call_host`.

mod budget;
mod buffer;
mod map;
pub mod memory;
mod pages;
pub(crate) mod pool;
pub mod stack;
mod steps;

pub use buffer::{Buffer, TextBuffer};
pub(crate) use map::Map;
pub use pages::allow_large_pages;
pub(crate) use pages::allows_large_pages;
pub use steps::Steps;

use crate::{Error, Options};

/// Runs `program` with a fresh memory budget, on a stack that [`stack::grow`] can extend.
pub fn enforce<T>(
    options: &Options,
    program: impl FnOnce() -> Result<T, Error>,
) -> Result<T, Error> {
    let _budget = budget::Budget::open(options.max_memory);
    stack::apart(program)?
}

/// [`enforce`] for a `program` that never checks the stack, and is known to need little of it.
#[inline]
pub(crate) fn enforce_in_place<T>(options: &Options, program: impl FnOnce() -> T) -> T {
    let _budget = budget::Budget::open(options.max_memory);
    program()
}

/// Calls the host's code from within a run. That code may start other runs, or yield to them from a
/// coroutine. So this run's budget, pool and stack wait in this frame, out of its reach.
pub(crate) fn call_host<T>(call: impl FnOnce() -> T) -> Result<T, Error> {
    let _budget = budget::Budget::open(usize::MAX);
    // SAFETY: a host is given nothing that lies in the pool.
    let _pool = unsafe { pool::OwnPool::open() };
    stack::apart(call)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::ErrorKind;
    use std::hint::black_box;

    fn descend(left: u64) -> Result<u64, Error> {
        if stack::is_low() {
            return stack::grow(|| descend(left))?;
        }
        Ok(if left == 0 { 0 } else { black_box(descend(left - 1)?) + 1 })
    }

    #[test]
    fn recursion_outgrows_a_small_thread() {
        let thread = std::thread::Builder::new().stack_size(64 << 10);
        let run = thread.spawn(|| enforce(&Options::new(), || descend(1_000_000)));
        assert_eq!(run.unwrap().join().unwrap().unwrap(), 1_000_000);
    }

    #[test]
    fn endless_recursion_is_an_error_and_the_thread_carries_on() {
        let options = Options::new().max_memory(32 << 20);
        let error = enforce(&options, || descend(u64::MAX)).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::MemoryLimit);
        assert!(error.to_string().contains("--max-memory"));
        assert_eq!(enforce(&options, || descend(50_000)).unwrap(), 50_000);
    }

    #[test]
    fn stack_that_is_no_longer_used_is_available_for_data() {
        let result = enforce(&Options::new().max_memory(32 << 20), || {
            assert!(descend(u64::MAX).is_err());
            memory::charge(30 << 20)
        });
        assert!(result.is_ok());
    }

    #[test]
    fn a_run_within_a_run_has_its_own_budget() {
        let result = enforce(&Options::new().max_memory(100), || {
            enforce(&Options::new(), || memory::charge(1000).and_then(|()| descend(100_000)))?;
            Ok((memory::charge(100).is_ok(), memory::charge(1).is_ok()))
        });
        assert_eq!(result.unwrap(), (true, false));
    }

    #[test]
    fn a_buffer_can_use_nearly_all_the_budget_and_gives_it_back() {
        let filled = enforce(&Options::new().max_memory(3000), || {
            let mut buffer = Buffer::new();
            while buffer.push(0u8).is_ok() {}
            let filled = buffer.len();
            drop(buffer);
            memory::charge(3000).map(|()| filled)
        });
        assert!((2990..=3000).contains(&filled.unwrap()));
    }

    #[test]
    fn the_step_after_the_last_allowed_one_fails() {
        let mut steps = Steps::new(&Options::new().max_steps(2));
        assert!(steps.take().is_ok() && steps.take().is_ok());
        assert_eq!(steps.take().unwrap_err().kind(), ErrorKind::StepLimit);
        assert_eq!(steps.taken(), 2);
    }
}
