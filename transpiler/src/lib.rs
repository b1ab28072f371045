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

mod build;
mod module;
mod text;
mod transpiler;

pub use build::Build;
#[doc(inline)]
pub use esoforge_compiler::{Diagnostic, Error, Language, Severity, Source};
pub use module::Module;
pub use transpiler::{Transpiler, transpile};
