//! The values of a running program: one word each, which may point to a counted node in the pool.
//!
//! This folder's `unsafe` is what keeps a value to one word and a pair to three. With a safe `enum`
//! of `Rc`s, `merge_sort.csr` takes several times the time and the memory; docs/internals/csr.md has
//! the figures. It rests on three rules, which nothing outside the folder can break:
//!
//! - An object that points to a node holds one count of it.
//! - A node's kind says what its first slots hold.
//! - No object outlives its run: only generated code gets one, and that has no place to keep it.

mod cycles;
mod function;
mod inspect;
mod marks;
mod node;
mod object;
mod pair;
mod release;
mod text;
mod thunk;
mod variable;

pub(super) use cycles::Cycles;
pub use function::{Arguments, Entry, function};
pub(super) use inspect::{Shape, not_a_value};
pub use object::Object;
pub use pair::{lazy_pair, pair};
pub(super) use text::Text;
pub use thunk::{Captures, Code, Site, afresh, delay};
pub(super) use thunk::{Script, State};
pub use variable::cell;
