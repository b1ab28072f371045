//! The compiler inside `esoforge` and `esoforge-macros`: from source text to Rust tokens.
//!
//! Use one of those two. This crate's interface is theirs alone, and changes with each version.

// What the languages share is more than any one of them uses, and the stages keep some things only
// for an editor.
#![cfg_attr(
    any(
        not(feature = "editor"),
        all(
            feature = "only-named",
            not(all(
                feature = "redivider",
                feature = "grammar",
                feature = "retype",
                feature = "csr",
                feature = "xereg"
            ))
        )
    ),
    allow(dead_code, unused_imports)
)]

mod automata;
mod bug;
mod compiler;
mod context;
mod diagnostic;
#[cfg(feature = "editor")]
pub mod editor;
mod error;
mod excerpt;
mod graph;
mod language;
mod languages;
mod listing;
mod outline;
mod pipeline;
mod rust;
mod sort;
mod source;
mod stack;
pub mod tokens;
mod walk;

pub use compiler::{Compiled, Compiler};
pub use diagnostic::{Diagnostic, Severity};
pub use error::Error;
pub use language::Language;
pub use rust::{Label, Spot, is_keyword};
pub use source::Source;
pub use stack::{on_roomy_thread, with_large_stack};
