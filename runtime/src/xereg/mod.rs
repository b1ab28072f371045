//! What compiled XeReg programs call.
//!
//! A pattern is a function from a position in the subject to an [`Outcome`]. One that can match in
//! several ways also takes the rest of the match as [`Next`], and calls it for each way in turn.

mod capture;
mod complement;
mod consume;
mod control;
mod groups;
mod probes;
mod run;
mod search;
mod starts;
mod text;
mod trace;
mod ways;

pub use capture::{Memo, Subject};
pub use groups::Name;
pub use probes::{Probe, find_probes};
pub use run::{Run, execute};
pub use starts::{Lead, Needle, Prefilter};
pub use text::Text;
pub use ways::{Nfa, State};

/// Why a pattern gives no position.
// As wide as a position, so that an `Outcome` travels in two registers.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
#[repr(usize)]
pub enum Halt {
    /// It does not match, so the latest choice is taken back.
    Fail,
    /// `≠` was reached.
    Stop,
    /// A limit was reached. The [`Run`] holds the error.
    Error,
}

/// Where a match ends.
pub type Outcome = Result<usize, Halt>;

/// The rest of a match.
pub type Next<'a> = &'a dyn Fn(&mut Run, usize) -> Outcome;

/// A pattern as a value, such as a function's argument.
pub type Pattern<'a> = &'a dyn Fn(&mut Run, usize, Next<'_>) -> Outcome;

/// Generated code that has its position already, or needs none.
type Work<'a, T> = &'a dyn Fn(&mut Run) -> Result<T, Halt>;

/// The rest of a match that is complete.
pub fn done(_: &mut Run, at: usize) -> Outcome {
    Ok(at)
}

/// Whether a character starts at `at`, or the text ends there.
#[inline]
fn is_boundary(text: &[u8], at: usize) -> bool {
    text.get(at).is_none_or(|byte| byte & 0xc0 != 0x80)
}
