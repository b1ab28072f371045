//! The values of a running program. They are counted references, charged to the memory budget.

mod bundle;
mod code;
mod cycles;
mod inspect;
mod node;
mod object;
mod text;

pub use bundle::Bundle;
pub(super) use code::{Body, TailCall};
pub use code::{Code, Entry, Site};
pub(super) use cycles::Cycles;
pub(super) use inspect::not_a_value;
pub(super) use node::Node;
pub(super) use object::{Case, Function, Pair, State, Thunk};
pub use object::{Object, pair};
pub(super) use text::Text;
