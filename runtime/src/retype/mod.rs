//! What compiled RE-type programs call.
//!
//! A variable is a [`Str`], which borrows, and a result is a [`Text`], which owns. Both are UTF-8,
//! and every position in one lies between two characters.
//!
//! Much here relies on a string being of the type that the compiler gave it. Where that turns out
//! false, the run ends with [`ErrorKind::Bug`](crate::ErrorKind::Bug).

mod builder;
mod fixed_point;
mod guide;
mod order;
mod rounds;
mod run;
mod scanner;
mod search;
mod slots;
mod spread;
mod state;
mod strings;
mod table;
#[cfg(test)]
mod tests;
mod text;
mod trace;
mod translate;
mod types;

pub use crate::text::Str;
pub use builder::Builder;
pub use fixed_point::FixedPoint;
pub use guide::Guide;
pub use rounds::{Pieces, first_round, with_fixed_points};
pub use run::{Run, execute};
pub use scanner::{Runs, Scanner, Skip};
pub use slots::Slots;
pub use spread::Spread;
pub use state::{Part, State};
pub use table::require_longest_key;
pub use text::{Text, join};
pub use translate::Direction;
pub use types::{Class, Form, Node, TypeId, Types};

/// A value, or the reason that the run ends.
pub type Result<T = Text> = std::result::Result<T, crate::Error>;
