//! Values as a host sees them: evaluated, its own, and free to cross threads.

mod convert;
mod transfer;
mod value;
mod variables;

pub(super) use transfer::{export, import};
pub use value::{Pair, Value};
pub use variables::Variables;
