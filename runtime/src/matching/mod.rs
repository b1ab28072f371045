//! What generated matchers call. `text` is always UTF-8, and `at` lies between two characters.

pub(crate) mod backtrack;
mod class;
mod scan;
mod search;
pub(crate) mod stretches;
mod table;

pub use class::{Class, char_at, char_before, width};
pub(crate) use class::{is_boundary, start_before};
pub use scan::{count_leading, count_trailing, skip, skip_rest, skip_until, skip_while};
pub use search::{Lead, Literal, Needle, Prefilter, Probe, Words, find, find_probes, first_start};
pub(crate) use search::{Scan, Starts};
pub use table::Table;

/// Whether `literal` stands at `at`.
#[inline]
pub fn follows<const N: usize>(text: &[u8], at: usize, literal: &[u8; N]) -> bool {
    text.get(at..).and_then(<[u8]>::first_chunk) == Some(literal)
}
