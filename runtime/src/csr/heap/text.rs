//! Strings. One of up to seven bytes is in its object, and a longer one is a stretch of a store.

use super::marks::{Numbering, continuing, skip};
use super::node::Node;
use super::object::{Object, tag};
use crate::Error;
use crate::limits::TextBuffer;
use crate::text::SharedStr;
use std::cmp::Ordering;
use std::ptr::NonNull;

/// In bytes: all of an object but the one with the tag and the length.
const LONGEST_SHORT: usize = 7;
/// In bytes. Scanning or copying so few takes no longer than to avoid it.
const FEW_BYTES: usize = 64;
/// In bytes. A slice of few bytes is copied so as not to keep a store of this size alive.
const LARGE_STORE: usize = 1 << 10;

/// A string that is indexed by character.
#[derive(Clone, Copy)]
pub(in crate::csr) enum Text<'a> {
    /// Its length, and then its bytes.
    Short([u8; 8]),
    Long(&'a LongText),
}

pub(in crate::csr) struct LongText {
    bytes: SharedStr,
    characters: usize,
    /// The first of the bytes, if they are ASCII. It spares `s[i]` the way through the store.
    ascii: Option<NonNull<u8>>,
    /// Each string has one that is neither ASCII nor of few bytes.
    numbering: Option<Numbering>,
}

impl Object {
    /// A string with a copy of `text`.
    #[inline]
    pub(in crate::csr) fn text(text: &str) -> Result<Object, Error> {
        Object::short_text(text).map_or_else(|| copy(text, text.chars().count()), Ok)
    }

    #[inline]
    pub(in crate::csr) fn short_text(text: &str) -> Option<Object> {
        (text.len() <= LONGEST_SHORT).then(|| short(text.as_bytes()))
    }

    #[inline]
    pub(in crate::csr) fn character(character: char) -> Object {
        short(character.encode_utf8(&mut [0; 4]).as_bytes())
    }

    /// A string that takes `buffer` over.
    #[cfg_attr(debug_assertions, inline)]
    pub(in crate::csr) fn adopt(buffer: TextBuffer) -> Result<Object, Error> {
        if let Some(short) = Object::short_text(&buffer) {
            return Ok(short);
        }
        let characters = buffer.chars().count();
        long(SharedStr::adopt(buffer), characters, None)
    }

    /// If both are short strings.
    #[inline]
    pub(in crate::csr) fn short_text_order(&self, other: &Object) -> Option<Ordering> {
        // This puts the first byte highest, and the length lowest.
        let key = |text: &Object| text.word().rotate_right(8).swap_bytes();
        let are_short = self.tag() == tag::SHORT_TEXT && other.tag() == tag::SHORT_TEXT;
        are_short.then(|| key(self).cmp(&key(other)))
    }

    /// The character at `index`, if this is a long ASCII string that has one there.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(in crate::csr) fn ascii_character(&self, index: i64) -> Option<Object> {
        let Text::Long(&LongText { ascii: Some(start), characters, .. }) = self.as_text()? else {
            return None;
        };
        let index = usize::try_from(index).ok().filter(|&index| index < characters)?;
        // SAFETY: it has a byte for each character, and bytes in a store never move.
        Some(short(&[unsafe { start.add(index).read() }]))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(in crate::csr) fn as_text(&self) -> Option<Text<'_>> {
        if let Some(node) = self.node_with(tag::LONG_TEXT) {
            // SAFETY: only a text has this tag.
            return Some(Text::Long(unsafe { node.text() }));
        }
        let mut bytes = self.word().to_le_bytes();
        bytes[0] >>= 3;
        (self.tag() == tag::SHORT_TEXT).then_some(Text::Short(bytes))
    }
}

/// `bytes` are whole characters, and few enough.
#[inline]
fn short(bytes: &[u8]) -> Object {
    let packed = bytes.iter().rev().fold(0, |packed, &byte| packed << 8 | u64::from(byte));
    packed_short(packed, bytes.len())
}

#[inline]
fn packed_short(packed: u64, length: usize) -> Object {
    // The tag and the length fill the lowest byte.
    Object::immediate(packed << 5 | length as u64, tag::SHORT_TEXT)
}

#[cfg_attr(debug_assertions, inline)]
fn copy(text: &str, characters: usize) -> Result<Object, Error> {
    let mut buffer = TextBuffer::new();
    buffer.push_str(text)?;
    long(SharedStr::adopt(buffer), characters, None)
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn long(bytes: SharedStr, characters: usize, known: Option<Numbering>) -> Result<Object, Error> {
    let ascii = (bytes.len() == characters).then(|| NonNull::from(bytes.as_str()).cast());
    let needs_numbering = ascii.is_none() && bytes.len() > FEW_BYTES;
    let numbering = known.or_else(|| needs_numbering.then(|| Numbering::of(&bytes)));
    Node::make_text(LongText { bytes, characters, ascii, numbering })
}

impl Text<'_> {
    #[inline]
    pub(in crate::csr) fn as_str(&self) -> &str {
        match self {
            Text::Long(long) => long.bytes.as_str(),
            Text::Short([length, bytes @ ..]) => {
                // SAFETY: a short string is made of whole characters.
                unsafe { str::from_utf8_unchecked(&bytes[..usize::from(*length)]) }
            }
        }
    }

    /// In characters.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(in crate::csr) fn length(self) -> usize {
        match self {
            Text::Long(long) => long.characters,
            Text::Short(bytes) => {
                usize::from(bytes[0]) - continuing(u64::from_le_bytes(bytes)).count_ones() as usize
            }
        }
    }

    /// The character at `index`, which lies within the string.
    #[cfg_attr(debug_assertions, inline)]
    pub(in crate::csr) fn character(self, index: usize) -> Result<Object, Error> {
        let rest = &self.as_str().as_bytes()[self.offset(index)?..];
        Ok(short(&rest[..skip(rest, 1)]))
    }

    /// The characters `from..to`, which lie within the string.
    #[cfg_attr(debug_assertions, inline)]
    pub(in crate::csr) fn slice(self, from: usize, to: usize) -> Result<Object, Error> {
        let range = self.offset(from)?..self.offset(to)?;
        let text = &self.as_str()[range.clone()];
        let (Text::Long(whole), None) = (self, Object::short_text(text)) else {
            return Object::text(text);
        };
        if text.len() < FEW_BYTES && whole.bytes.store_size() >= LARGE_STORE {
            return copy(text, to - from);
        }
        long(whole.bytes.clone().slice(range), to - from, whole.numbering_from(from as isize))
    }

    /// The longer of the two is extended in place where that is possible.
    #[cfg_attr(debug_assertions, inline)]
    pub(in crate::csr) fn join(self, other: Text<'_>) -> Result<Object, Error> {
        let left = self.as_str();
        let right = other.as_str();
        let bytes = match (self, other) {
            (Text::Short(first), Text::Short(second))
                if left.len() + right.len() <= LONGEST_SHORT =>
            {
                let [first, second] = [first, second].map(|bytes| u64::from_le_bytes(bytes) >> 8);
                return Ok(packed_short(
                    first | second << (8 * left.len()),
                    left.len() + right.len(),
                ));
            }
            (Text::Short(_), Text::Short(_)) => SharedStr::of_both(left, right)?,
            (Text::Short(_), Text::Long(second)) => second.bytes.prepend(left)?,
            (Text::Long(first), Text::Short(_)) => first.bytes.append(right)?,
            (Text::Long(first), Text::Long(second)) => first.bytes.join(&second.bytes)?,
        };
        let numbering = match (self, other) {
            (Text::Long(first), _) if first.bytes.stands_in(&bytes, 0) => first.numbering_from(0),
            (_, Text::Long(second)) if second.bytes.stands_in(&bytes, left.len()) => {
                second.numbering_from(-(self.length() as isize))
            }
            _ => None,
        };
        long(bytes, self.length() + other.length(), numbering)
    }

    /// Where the character at `index` starts, in bytes.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn offset(self, index: usize) -> Result<usize, Error> {
        let bytes = self.as_str().as_bytes();
        match self {
            _ if index > self.length() => Err(Error::bug("an index lies within its string")),
            _ if index == self.length() => Ok(bytes.len()),
            _ if index == 0 || bytes.len() == self.length() => Ok(index),
            Text::Long(LongText { bytes, numbering: Some(numbering), .. }) => {
                numbering.offset(bytes, index)
            }
            _ => Ok(skip(bytes, index)),
        }
    }
}

impl LongText {
    /// That of a string in the same store which starts so many `characters` later.
    #[cfg_attr(debug_assertions, inline)]
    fn numbering_from(&self, characters: isize) -> Option<Numbering> {
        self.numbering.as_ref().map(|numbering| numbering.moved(characters))
    }
}
