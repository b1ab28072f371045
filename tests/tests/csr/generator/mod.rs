//! Random programs that mix laziness and side effects. They are mostly well typed, so that a run
//! gets far, and so that the transpiler finds something to optimize.

mod build;
mod effects;
mod expressions;
mod loops;
mod program;
mod state;

pub use loops::loop_program;
pub use program::{Size, program};
