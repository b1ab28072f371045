//! The primitives that the built-in libraries are made of.
//!
//! Each takes its evaluated operands, what to blame, and the run if it needs that. Those in [`int`]
//! are for operands that are known to be integers.

mod arithmetic;
mod compare;
mod format;
pub mod int;
mod operand;
mod pairs;
mod printed;
mod random;
mod streams;
mod strings;

pub use arithmetic::{absolute, add, divide, modulo, multiply, negate, power, subtract};
pub use compare::{at_least, at_most, equal, greater, less, maximum, minimum, unequal};
pub(super) use operand::both;
pub use operand::{Operand, is_true, unbox};
pub use pairs::{first, second};
pub use random::{random, roll};
pub use streams::{error, print, read, read_line, write};
pub use strings::{character, code_point, index, length, slice, to_int, to_string, type_name};
