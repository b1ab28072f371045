//! Compiles five esoteric languages to Rust source: Redivider, grammar, RE-type, CSR and XeReg.
//!
//! In a build script, use [`Build`]. For anything else there is [`transpile`]:
//!
//! ```
//! use esoforge::{Language, Source};
//!
//! let source = Source::new("digits.rdv", r"main: /\d+/.");
//! let module = esoforge::transpile(source, Language::Redivider)?;
//! assert!(module.text().contains("pub fn run("));
//! # Ok::<(), esoforge::Error>(())
//! ```
//!
//! The generated code needs the crate `esoforge-runtime`, of the same version as this one.

mod automata;
mod build;
mod context;
mod diagnostic;
mod error;
mod graph;
mod language;
mod module;
mod rust;
mod source;
mod stack;
#[doc(hidden)]
pub mod tokens;
mod transpiler;

mod csr;
mod grammar;
mod redivider;
mod retype;
mod xereg;

pub use build::Build;
pub use diagnostic::{Diagnostic, Severity};
pub use error::Error;
pub use language::Language;
pub use module::Module;
pub use source::Source;
#[doc(hidden)]
pub use stack::on_roomy_thread;
pub use transpiler::{Transpiler, transpile};
