//! The build script and the macros, as a Rust programmer meets them.

mod build_script;
mod macros;
