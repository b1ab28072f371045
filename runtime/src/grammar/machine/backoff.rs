//! For how many passes not to look for a chain, in a program that seldom has one.

/// A chain of fewer steps is taken not to repay the search for its start. Any small number will do,
/// since the chains that matter have thousands.
const WORTHWHILE_STEPS: u64 = 3;
/// It bounds the passes that go by before a program that has come to a long chain follows it.
const LONGEST_PAUSE: u32 = 64;

#[derive(Default)]
pub(super) struct Backoff {
    pause: u32,
    waited: u32,
}

impl Backoff {
    /// Counts a pass, and says whether it is part of the pause.
    #[inline]
    pub(super) fn waits(&mut self) -> bool {
        let is_waiting = self.waited < self.pause;
        if is_waiting {
            self.waited += 1;
        }
        is_waiting
    }

    /// Starts the pause after a try that took `steps`. It doubles with each try that fails.
    #[inline]
    pub(super) fn record(&mut self, steps: u64) {
        self.waited = 0;
        self.pause =
            if steps >= WORTHWHILE_STEPS { 0 } else { LONGEST_PAUSE.min(2 * self.pause + 1) };
    }
}
