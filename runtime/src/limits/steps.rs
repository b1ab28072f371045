use crate::{Error, ErrorKind, Options};

/// Counts steps against `--max-steps`. It is `Copy`, so that a hot loop can keep it in registers.
#[derive(Clone, Copy, Debug)]
pub struct Steps {
    left: u64,
    limit: u64,
}

impl Steps {
    /// A full allowance. No limit is a count that takes centuries to use up.
    #[inline]
    pub fn new(options: &Options) -> Self {
        let limit = options.max_steps.unwrap_or(u64::MAX);
        Steps { left: limit, limit }
    }

    /// Counts one step, unless the limit has been reached.
    #[inline]
    pub fn take(&mut self) -> Result<(), Error> {
        self.take_many(1)
    }

    /// Counts `count` steps, or none if they would pass the limit.
    #[inline]
    pub fn take_many(&mut self, count: u64) -> Result<(), Error> {
        let limit = self.limit;
        self.left = self.left.checked_sub(count).ok_or_else(|| limit_reached(limit))?;
        Ok(())
    }

    /// Leaves at most `count` steps for now, and gives how many more there were.
    #[inline]
    pub(crate) fn hold_back_all_but(&mut self, count: u64) -> u64 {
        let held_back = self.left.saturating_sub(count);
        self.left -= held_back;
        held_back
    }

    /// Allows the steps again that were held back.
    #[inline]
    pub(crate) fn give_back(&mut self, held_back: u64) {
        self.left += held_back;
    }

    /// Whether anything depends on the count.
    #[inline]
    pub(crate) fn is_limited(&self) -> bool {
        self.limit != u64::MAX
    }

    /// How many steps have been counted.
    pub fn taken(&self) -> u64 {
        self.limit - self.left
    }

    /// How many more steps are allowed.
    #[inline]
    pub fn left(&self) -> u64 {
        self.left
    }
}

#[cold]
fn limit_reached(limit: u64) -> Error {
    let message = match limit {
        // Only a loop that does nothing gets this far, because the optimizer skips to its end.
        u64::MAX => "the program loops for ever; no --max-steps would be enough".into(),
        _ => format!("the step limit of {limit} was reached; raise it with --max-steps"),
    };
    Error::new(ErrorKind::StepLimit, message)
}
