//! Results of a pure function of a small type, worked out when each is first needed.

use super::{Result, Str, Text};
use crate::limits::Buffer;

/// A prime, and enough for every character of one byte to have its own.
const ENTRIES: usize = 509;
/// A table that is made in each round of a loop, and hardly used, should cost nothing.
const MISSES_BEFORE_FILLING: u8 = 32;
/// Keeping long results could exhaust memory where the program itself would not.
const LONGEST_RESULT: usize = 256;

/// Each argument has one entry, and displaces whatever was there.
#[derive(Default)]
pub(super) struct Table {
    entries: Buffer<Option<(u64, Text)>>,
    misses: u8,
}

impl Table {
    #[inline]
    pub(super) fn get(&self, argument: Str<'_>) -> Option<&Text> {
        let (key, place) = locate(argument)?;
        let (known, result) = self.entries.get(place)?.as_ref()?;
        (*known == key).then_some(result)
    }

    pub(super) fn insert(&mut self, argument: Str<'_>, result: Str<'_>) -> Result<()> {
        if self.misses < MISSES_BEFORE_FILLING {
            self.misses += 1;
        } else if let (Some((key, place)), ..=LONGEST_RESULT) = (locate(argument), result.len()) {
            self.entries.resize(ENTRIES, None)?;
            // A copy, since a short piece may be all that keeps a long string alive.
            self.entries[place] = Some((key, Str::of_bytes(result.bytes()).to_text()?));
        }
        Ok(())
    }
}

/// The key and the entry of an argument that fits a word.
#[inline]
fn locate(argument: Str<'_>) -> Option<(u64, usize)> {
    let bytes = Some(argument.bytes()).filter(|bytes| bytes.len() < size_of::<u64>())?;
    let key = bytes.iter().fold(1, |key, &byte| key << 8 | u64::from(byte));
    Some((key, (key % ENTRIES as u64) as usize))
}

/// Things that generated code numbers from 0, each made when it is first asked for.
#[derive(Default)]
pub(super) struct Numbered<T>(Buffer<T>);

impl<T: Default> Numbered<T> {
    #[inline]
    pub(super) fn at(&mut self, index: usize) -> Result<&mut T> {
        while self.0.len() <= index {
            self.0.push(T::default())?;
        }
        Ok(&mut self.0[index])
    }
}
