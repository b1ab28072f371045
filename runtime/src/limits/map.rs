//! A hash map within the memory limit.

use super::Buffer;
use crate::Error;

/// Keys are positions and counts, which nobody chooses freely, so one multiplication a word is
/// hash enough. Collisions go to the next free entry.
#[derive(Default)]
pub(crate) struct Map {
    entries: Buffer<Option<(Key, u64)>>,
    filled: usize,
}

type Key = [u64; 3];

impl Map {
    /// The entry that holds `key`, or the free one where it belongs.
    #[cfg_attr(debug_assertions, inline)]
    fn place(&self, key: Key) -> usize {
        let mix = |hash: u64, word: u64| {
            (hash.rotate_left(26) ^ word).wrapping_mul(0x9e37_79b9_7f4a_7c15)
        };
        let hash = key.into_iter().fold(0, mix);
        let mut place = (hash >> (64 - self.entries.len().ilog2())) as usize;
        while self.entries[place].is_some_and(|(other, _)| other != key) {
            place = (place + 1) & (self.entries.len() - 1);
        }
        place
    }

    #[cfg_attr(debug_assertions, inline)]
    pub(crate) fn get(&self, key: Key) -> Option<u64> {
        if self.filled == 0 { None } else { self.entries[self.place(key)].map(|entry| entry.1) }
    }

    /// The value for `key`, which is `initial` if there was none.
    #[cfg_attr(debug_assertions, inline)]
    pub(crate) fn entry(&mut self, key: Key, initial: u64) -> Result<&mut u64, Error> {
        if self.filled * 4 >= self.entries.len() * 3 {
            self.grow()?;
        }
        let place = self.place(key);
        self.filled += usize::from(self.entries[place].is_none());
        Ok(&mut self.entries[place].get_or_insert((key, initial)).1)
    }

    /// Adds the position `at` to the set of that `name`, and says whether it was new there. A set is
    /// kept as the bits of values, 64 positions to each.
    #[inline]
    pub(crate) fn mark(&mut self, name: [u64; 2], at: usize) -> Result<bool, Error> {
        let (key, bit) = key_and_bit(name, at);
        let positions = self.entry(key, 0)?;
        let is_new = *positions & bit == 0;
        *positions |= bit;
        Ok(is_new)
    }

    #[cfg_attr(debug_assertions, inline)]
    pub(crate) fn is_marked(&self, name: [u64; 2], at: usize) -> bool {
        let (key, bit) = key_and_bit(name, at);
        self.get(key).is_some_and(|positions| positions & bit != 0)
    }

    #[cfg_attr(debug_assertions, inline)]
    fn grow(&mut self) -> Result<(), Error> {
        let mut larger = Buffer::new();
        larger.resize((self.entries.len() * 2).max(16), None)?;
        for &entry in std::mem::replace(&mut self.entries, larger).iter().flatten() {
            let place = self.place(entry.0);
            self.entries[place] = Some(entry);
        }
        Ok(())
    }
}

#[inline]
fn key_and_bit([first, second]: [u64; 2], at: usize) -> (Key, u64) {
    ([first, second, at as u64 / 64], 1 << (at % 64))
}
