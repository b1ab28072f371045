//! RE-type, from source to running code.

mod cases;
mod hostile;
mod large;
mod limits;
mod properties;
mod snapshots;

/// A different name for each `index`, none of them ASCII.
fn name(index: usize) -> char {
    ('\u{4e00}'..).nth(index).expect("there are enough characters")
}
