//! Variables of a block that is too long for one Rust function.

use super::{Result, Str, Text};
use crate::Error;
use crate::limits::Buffer;
use std::cell::OnceCell;

/// Each is set once, before it is read.
pub struct Slots(Buffer<OnceCell<Text>>);

impl Slots {
    /// Room for `count` variables.
    #[cfg_attr(debug_assertions, inline)]
    pub fn new(count: usize) -> Result<Self> {
        let mut slots = Buffer::new();
        slots.resize(count, OnceCell::new())?;
        Ok(Slots(slots))
    }

    /// Gives a variable its value.
    #[cfg_attr(debug_assertions, inline)]
    pub fn set(&self, index: usize, value: Text) -> Result<()> {
        self.0[index].set(value).map_err(|_| Error::bug("a variable is set only once"))
    }

    /// The value of a variable.
    #[cfg_attr(debug_assertions, inline)]
    pub fn get(&self, index: usize) -> Result<Str<'_>> {
        match self.0[index].get() {
            Some(value) => Ok(value.view()),
            None => Err(Error::bug("a variable is set before it is read")),
        }
    }
}
