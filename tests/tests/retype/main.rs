//! RE-type, from source to running code.

mod cases;
mod properties;
