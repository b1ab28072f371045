//! What a host exchanges with a CSR program.
//!
//! Beside `run` and `run_with`, a module compiled from CSR has `eval` and `eval_with`. They start
//! the program with the host's [`Variables`], which may hold Rust functions, and give its [`Value`]
//! back in place of printing it.
//!
//! ```
//! use esoforge_runtime::csr::{Value, Variables};
//! # mod area {
//! #     use esoforge_runtime::{Error, csr::{Value, Variables}};
//! #     pub fn eval(variables: &Variables) -> Result<Value, Error> {
//! #         let side = |name| i64::try_from(variables.get(name).unwrap().clone());
//! #         Ok(Value::Int(side("width")? * side("height")?))
//! #     }
//! # }
//!
//! // `area` is compiled from `width * height`.
//! let variables = Variables::new().with("width", 6).with("height", 7);
//! let area: i64 = area::eval(&variables)?.try_into()?;
//! assert_eq!(area, 42);
//! # Ok::<(), esoforge_runtime::Error>(())
//! ```

// What few programs need is `#[inline]` here, so that it is not compiled for the others: each user of
// any language builds this crate.

// Inlining is forced only in an optimized build. In a debug build it would make frames so large that a
// recursion a million deep no longer fits the memory limit.

// Only `host` is for people to use.
#![allow(missing_docs)]

mod attempt;
mod call;
mod complete;
mod fault;
mod force;
mod heap;
#[warn(missing_docs)]
mod host;
mod library;
mod program;
mod run;
#[cfg(test)]
mod tests;
mod trace;
mod variable;

pub use host::{HostError, Pair, Value, Variables};

/// All that generated code calls. A function takes the run last, so that its other arguments can
/// use the run too.
#[doc(hidden)]
pub mod generated {
    pub use super::attempt::{
        ahead, attempt, peek, peek_equal, peek_first, peek_int, peek_second, peek_small,
    };
    pub use super::call::{call, functions, tail_call};
    pub use super::complete::{complete, discard};
    pub use super::fault::{Miss, Quiet};
    pub use super::heap::{
        Arguments, Captures, Code, Entry, Object, Site, afresh, cell, delay, function, lazy_pair,
        pair,
    };
    pub use super::library::*;
    pub use super::program::Program;
    pub use super::run::{Run, require_integers};
    pub use super::trace::{
        trace_call, trace_delay, trace_force, trace_line, trace_return, trace_round, trace_set,
        trace_value,
    };
    pub use super::variable::{define, define_cell, store, store_cell};
    pub use crate::limits::stack::{grow, is_low};

    pub type Result<T> = std::result::Result<T, crate::Error>;
}
