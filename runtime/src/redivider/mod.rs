//! What the parsers of a Redivider program call.
//!
//! A parser is `fn(run, text, at, out, arguments...) -> Outcome`: it reads `text` from `at`, appends
//! its result to `out`, and gives the position after it. A soft failure has consumed and appended
//! nothing, and a hard one ends the run, so no parser ever has to undo anything.

mod detour;
mod engines;
mod failure;
mod outcome;
mod program;
mod run;
mod soft_failure;
mod text;
mod trace;
mod trampoline;
mod view;
mod walked;

#[cfg(feature = "fancy-regex")]
pub use engines::FancyRegex;
#[cfg(feature = "regex")]
pub use engines::LargeRegex;
pub use failure::{Site, SiteId};
pub use outcome::{Outcome, Stop, deeper};
pub use program::{Entry, Parsed, Program};
pub use run::Run;
pub use soft_failure::{Attempt, Certain, Required};
pub use text::Text;
pub use trampoline::{Next, Tail, trampoline};
pub use walked::{Look, Rounds, State, StateId, WalkedRegex};

pub use crate::limits::stack;
