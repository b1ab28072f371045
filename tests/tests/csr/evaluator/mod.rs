//! CSR by its definition: every name is looked up, and every argument is a thunk.

mod library;
mod machine;
mod value;

pub use machine::run;
pub use value::Stop;
