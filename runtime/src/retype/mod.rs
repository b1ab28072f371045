//! What compiled RE-type programs call.
//!
//! A variable is a [`Str`], which borrows, and a result is a [`Text`], which owns. Both are UTF-8,
//! and every position in one lies between two characters.

mod builder;
mod guide;
mod order;
mod rounds;
mod run;
mod search;
mod slots;
mod table;
mod text;
mod translate;
mod types;

pub use crate::text::Str;
pub use builder::Builder;
pub use guide::{Guide, latest_start};
pub use rounds::{Pieces, with_fixed_points};
pub use run::{Run, execute};
pub use slots::Slots;
pub use text::{Text, join};
pub use translate::{Direction, translate};
pub use types::{Class, Node, Shape, Types};

/// A value, or the reason that the run ends.
pub type Result<T = Text> = std::result::Result<T, crate::Error>;
