//! Results of a pure function of a small type, worked out when each is first needed.

use super::{Result, Str, Text, TypeId};
use crate::limits::Buffer;

/// A prime, and enough for every character of one byte to have its own.
const ENTRIES: usize = 509;
/// A table that is made in each round of a loop, and hardly used, should cost nothing. So it takes
/// no memory until it has been asked this often.
const MISSES_BEFORE_FILLING: u8 = 32;
/// Keeping long results could exhaust memory where the program itself would not.
const LONGEST_RESULT: usize = 256;
/// The most bytes of an argument that is kept. A key is one word, and starts with a byte of 1.
const LONGEST_KEY: usize = size_of::<u64>() - 1;

/// Stops the build of a module whose compiler reckoned with another longest key.
pub const fn require_longest_key(bytes: usize) {
    assert!(bytes == LONGEST_KEY, "the compiler and the runtime of esoforge do not fit each other");
}

/// Each argument has one entry, and displaces whatever was there.
#[derive(Default)]
pub(super) struct Table {
    entries: Buffer<Option<Entry>>,
    misses: u8,
}

#[derive(Clone)]
struct Entry {
    key: Key,
    result: Text,
}

impl Table {
    #[inline]
    pub(super) fn get(&self, key: Option<Key>) -> Option<&Text> {
        let key = key?;
        let entry = self.entries.get(key.position())?.as_ref()?;
        (entry.key == key).then_some(&entry.result)
    }

    #[cfg_attr(debug_assertions, inline)]
    pub(super) fn insert(&mut self, key: Option<Key>, result: Str<'_>) -> Result<()> {
        if self.misses < MISSES_BEFORE_FILLING {
            self.misses += 1;
        } else if let Some(key) = key
            && result.len() <= LONGEST_RESULT
        {
            self.entries.resize(ENTRIES, None)?;
            // A copy, since a short piece may be all that keeps a long string alive.
            let result = Str::of_bytes(result.bytes()).to_text()?;
            self.entries[key.position()] = Some(Entry { key, result });
        }
        Ok(())
    }
}

/// What a result is kept under. An argument that has none is too large to keep.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Key(u64);

impl Key {
    /// The leading 1 tells `"\0a"` from `"a"`.
    #[inline]
    pub(super) fn of_text(argument: Str<'_>) -> Option<Key> {
        if argument.len() > LONGEST_KEY {
            return None;
        }
        Some(Key(argument.bytes().iter().fold(1, |key, &byte| key << 8 | u64::from(byte))))
    }

    /// For the value at `index` in the order of `ty`.
    #[inline]
    pub(super) fn of_index(ty: TypeId, index: u128) -> Option<Key> {
        let ty = u32::try_from(ty.0).ok()?;
        let index = u32::try_from(index).ok()?;
        Some(Key(u64::from(ty) << u32::BITS | u64::from(index)))
    }

    #[inline]
    fn position(self) -> usize {
        (self.0 % ENTRIES as u64) as usize
    }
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
