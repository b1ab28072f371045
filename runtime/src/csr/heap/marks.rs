//! Finding a character by its index in constant time, where characters differ in length.
//!
//! The characters of a store are numbered from some origin, in both directions, and the place of
//! every sixteenth is noted when it is first needed. All strings in that store share the notes, which
//! stay right as the store grows.

use crate::Error;
use crate::limits::Buffer;
use crate::text::SharedStr;
use std::cell::RefCell;
use std::rc::Rc;

/// In characters. It sets the longest scan against the memory for marks.
const STRIDE: usize = 16;

/// How the characters of one string are found.
#[derive(Clone)]
pub(super) struct Numbering {
    marks: Rc<Marks>,
    /// The number of the string's first character.
    first: isize,
}

/// All are positions in the store.
struct Marks {
    origin: usize,
    ahead: RefCell<Buffer<usize>>,
    behind: RefCell<Buffer<usize>>,
}

impl Numbering {
    /// A new one, whose origin is the start of `text`.
    #[cfg_attr(debug_assertions, inline)]
    pub(super) fn of(text: &SharedStr) -> Self {
        let marks =
            Marks { origin: text.start(), ahead: RefCell::default(), behind: RefCell::default() };
        Numbering { marks: Rc::new(marks), first: 0 }
    }

    /// That of a string in the same store which starts so many `characters` later.
    #[cfg_attr(debug_assertions, inline)]
    pub(super) fn moved(&self, characters: isize) -> Self {
        Numbering { marks: self.marks.clone(), first: self.first + characters }
    }

    /// Where in `text` the character at `index` starts.
    #[cfg_attr(debug_assertions, inline)]
    pub(super) fn offset(&self, text: &SharedStr, index: usize) -> Result<usize, Error> {
        let Marks { origin, ahead, behind } = &*self.marks;
        let number = self.first + index as isize;
        let position = if number >= 0 {
            let forward = |from, count| from + skip(text.store_from(from), count);
            find(number.unsigned_abs(), *origin, &mut ahead.borrow_mut(), &forward)?
        } else {
            let backward = |from, count| from - skip_back(text.store_before(from), count);
            find(number.unsigned_abs(), *origin, &mut behind.borrow_mut(), &backward)?
        };
        Ok(position - text.start())
    }
}

/// The position that is `distance` characters from `origin`. `walk` goes on from a position.
#[inline]
fn find(
    distance: usize,
    origin: usize,
    marks: &mut Buffer<usize>,
    walk: &dyn Fn(usize, usize) -> usize,
) -> Result<usize, Error> {
    while marks.len() <= distance / STRIDE {
        marks.push(marks.last().map_or(origin, |&last| walk(last, STRIDE)))?;
    }
    Ok(walk(marks[distance / STRIDE], distance % STRIDE))
}

/// How many bytes the first `count` characters take.
#[inline]
pub(super) fn skip(bytes: &[u8], mut count: usize) -> usize {
    const ONES: u64 = u64::from_le_bytes([1; 8]);
    let mut length = 0;
    while let Some(&eight) = bytes[length..].first_chunk() {
        // Each byte of this says how many characters have started up to that one.
        let started = (!continuing(u64::from_le_bytes(eight)) >> 7 & ONES).wrapping_mul(ONES);
        let total = (started >> 56) as usize;
        if total > count {
            let is_past = (started + ONES * (0x7f - count as u64)) & ONES << 7;
            return length + is_past.trailing_zeros() as usize / 8;
        }
        count -= total;
        length += 8;
    }
    let mut starts = (length..bytes.len()).filter(|&at| continuing(bytes[at].into()) == 0);
    starts.nth(count).unwrap_or(bytes.len())
}

/// The highest bit of each of the `bytes` that only continues a character: it starts with 10.
#[inline]
pub(super) fn continuing(bytes: u64) -> u64 {
    bytes & !(bytes << 1) & u64::from_le_bytes([0x80; 8])
}

/// How many bytes the last `count` characters take.
#[cfg_attr(debug_assertions, inline)]
fn skip_back(bytes: &[u8], count: usize) -> usize {
    let mut length = 0;
    let mut passed = 0;
    while passed < count {
        length += 1;
        passed += usize::from(continuing(bytes[bytes.len() - length].into()) == 0);
    }
    length
}
