//! What compiled XeReg programs call.
//!
//! A pattern is a function from a position in the subject to an [`Outcome`]. One that can match in
//! several ways also takes the rest of the match as [`Next`], and calls it for each way in turn.

mod capture;
mod complement;
mod consume;
mod control;
mod execute;
mod groups;
mod memo;
mod run;
mod search;
mod text;
mod trace;
mod ways;

pub use capture::Subject;
pub use execute::execute;
pub use groups::Name;
pub use memo::Memo;
pub use run::{Halt, Next, Outcome, Pattern, Run, done};
pub use text::Text;
pub use ways::{Nfa, State};
