//! The command, as a user meets it.

mod cache;
mod commands;
mod encodings;
mod explore;
mod export;
mod install;
mod outputs;
mod passes;
mod shell;
mod toolchain;

const SHOUT: &str = "main: /\\w+/ + \"!\".\n";
