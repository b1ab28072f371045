//! Values as a host sees them: evaluated, its own, and free to cross threads.

mod convert;
mod function;
mod transfer;
mod value;
mod variables;

pub use function::HostError;
pub(super) use function::HostFunction;
pub(super) use transfer::export;
pub use value::{Pair, Value};
pub use variables::Variables;
