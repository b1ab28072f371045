//! Runs inside a host's process: they leave it, and each other, alone.

mod process;
mod streams;
