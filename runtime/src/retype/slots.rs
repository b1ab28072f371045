//! Variables of a block that is too long for one Rust function.

use super::{Result, Str, Text};
use crate::limits::Buffer;
use std::cell::OnceCell;

/// Each is set once, before it is read.
pub struct Slots(Buffer<OnceCell<Text>>);

impl Slots {
    /// Room for `count` variables.
    pub fn new(count: usize) -> Result<Self> {
        let mut slots = Buffer::new();
        slots.resize(count, OnceCell::new())?;
        Ok(Slots(slots))
    }

    /// Gives a variable its value.
    pub fn set(&self, index: usize, value: Text) {
        self.0[index].get_or_init(|| value);
    }

    /// The value of a variable.
    pub fn get(&self, index: usize) -> Str<'_> {
        self.0[index].get().map_or(Str::new(""), Text::view)
    }
}
