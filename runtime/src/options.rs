use crate::events::Recorder;

const DEFAULT_MAX_MEMORY: usize = 2 << 30;

/// The limits and settings of one run. A language ignores the settings of the others.
///
/// ```
/// let options = esoforge_runtime::Options::default().max_steps(1_000_000).max_memory(64 << 20);
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct Options {
    pub(crate) max_steps: Option<u64>,
    pub(crate) max_memory: usize,
    pub(crate) trace: bool,
    /// Only an executable for `esoforge explore` has one.
    pub(crate) recorder: Option<Recorder>,
    pub(crate) entry: Option<String>,
    pub(crate) whole: bool,
    pub(crate) dump: bool,
    pub(crate) seed: Option<u64>,
    /// Whether a person watches the output as it comes. Only an executable can know.
    pub(crate) interactive: bool,
    /// Whether the reader and the writer are the runtime's own, and not a host's code.
    pub(crate) has_own_streams: bool,
}

impl Default for Options {
    #[inline]
    fn default() -> Self {
        Options {
            max_steps: None,
            max_memory: DEFAULT_MAX_MEMORY,
            trace: false,
            recorder: None,
            entry: None,
            whole: false,
            dump: false,
            seed: None,
            interactive: false,
            has_own_streams: false,
        }
    }
}

impl Options {
    /// The defaults: no step limit, and 2 GiB of memory.
    pub fn new() -> Self {
        Self::default()
    }

    /// Ends the run when it would take one step more than this. The manual's page for each
    /// language says what a step is.
    pub fn max_steps(self, steps: u64) -> Self {
        Options { max_steps: Some(steps), ..self }
    }

    /// Ends the run when its stack and its data together need more bytes than this.
    pub fn max_memory(self, bytes: usize) -> Self {
        Options { max_memory: bytes, ..self }
    }

    /// Writes each call or step to standard error. The module has to be compiled for tracing.
    pub fn trace(self, trace: bool) -> Self {
        Options { trace, ..self }
    }

    /// Redivider: starts from the parser of this name.
    pub fn entry(self, name: impl Into<String>) -> Self {
        Options { entry: Some(name.into()), ..self }
    }

    /// Redivider: fails if input is left over.
    pub fn whole(self, whole: bool) -> Self {
        Options { whole, ..self }
    }

    /// grammar and XeReg: writes the last sequence, or the latest group, to standard error.
    pub fn dump(self, dump: bool) -> Self {
        Options { dump, ..self }
    }

    /// CSR: makes the dice and `random` repeatable.
    pub fn seed(self, seed: u64) -> Self {
        Options { seed: Some(seed), ..self }
    }
}
