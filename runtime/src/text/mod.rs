//! Strings that share their bytes, for RE-type, XeReg and CSR.
//!
//! Cutting one never copies. Adding to either end seldom does, so a loop that builds a string, or
//! uses one as a queue, takes constant time for each change, however many old versions it keeps.

mod join;
mod shared_str;
mod store;
mod stretch;

pub(crate) use join::{join, joined_length};
pub(crate) use shared_str::SharedStr;
pub use stretch::Str;
pub(crate) use stretch::Stretch;
