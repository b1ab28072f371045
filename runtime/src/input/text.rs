use super::cannot_read;
use crate::limits::{Buffer, TextBuffer, allows_large_pages, memory};
use crate::{Error, ErrorKind};
use std::io::{BufRead, Read};

const LEAST_ROOM: usize = 256;
/// From here on, clearing a large page is quicker than filling small ones.
const LONG_INPUT: usize = 256 << 10;
/// What it does not fill is never touched, and is given back at the end.
const ROOM_FOR_A_LONG_INPUT: usize = 32 << 20;

/// Reads all the input as text: UTF-8, or UTF-16 with a byte-order mark. The mark is dropped.
pub fn read_text(reader: &mut dyn BufRead) -> Result<TextBuffer, Error> {
    let mut bytes = Buffer::new();
    loop {
        // Reading no more than was reserved keeps the memory limit.
        bytes.reserve(next_room(bytes.len()))?;
        let bytes = bytes.within_capacity();
        let room = bytes.capacity() - bytes.len();
        if reader.take(room as u64).read_to_end(bytes).map_err(cannot_read)? < room {
            break;
        }
    }
    let (encoding, mark) = Encoding::detect(&bytes);
    bytes.within_capacity().drain(..mark);
    encoding.decode(bytes, mark)
}

/// How much more to make room for, after `length` bytes. Growing by doubling fills small pages and
/// then moves them, which took a third of the time of a search through 20 MB.
fn next_room(length: usize) -> usize {
    if length >= LONG_INPUT && allows_large_pages() {
        return ROOM_FOR_A_LONG_INPUT.min(memory::left() / 4).max(LEAST_ROOM);
    }
    LEAST_ROOM
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Encoding {
    Utf8,
    Utf16LittleEndian,
    Utf16BigEndian,
}

impl Encoding {
    /// The encoding of input that starts with `bytes`, and the length of its byte-order mark.
    pub(super) fn detect(bytes: &[u8]) -> (Encoding, usize) {
        match bytes {
            [0xef, 0xbb, 0xbf, ..] => (Encoding::Utf8, 3),
            [0xff, 0xfe, ..] => (Encoding::Utf16LittleEndian, 2),
            [0xfe, 0xff, ..] => (Encoding::Utf16BigEndian, 2),
            _ => (Encoding::Utf8, 0),
        }
    }

    /// Decodes `bytes`, which stood at `offset` in the input.
    pub(super) fn decode(self, bytes: Buffer<u8>, offset: usize) -> Result<TextBuffer, Error> {
        match self {
            Encoding::Utf8 => decode_utf8(bytes, offset),
            Encoding::Utf16LittleEndian => decode_utf16(&bytes, u16::from_le_bytes, offset),
            Encoding::Utf16BigEndian => decode_utf16(&bytes, u16::from_be_bytes, offset),
        }
    }
}

fn decode_utf8(bytes: Buffer<u8>, offset: usize) -> Result<TextBuffer, Error> {
    if let Err(error) = simdutf8::compat::from_utf8(&bytes) {
        return Err(not_text("UTF-8", offset + error.valid_up_to()));
    }
    let mut bytes = bytes.into_vec();
    bytes.shrink_to_fit();
    // SAFETY: the bytes were checked just above. `String::from_utf8` would check them again, which
    // makes `json.rdv` take half as long again on Russian and Japanese text.
    TextBuffer::adopt(unsafe { String::from_utf8_unchecked(bytes) })
}

fn decode_utf16(
    bytes: &[u8],
    unit: fn([u8; 2]) -> u16,
    mut offset: usize,
) -> Result<TextBuffer, Error> {
    let (pairs, odd_byte) = bytes.as_chunks();
    let mut text = TextBuffer::new();
    for character in char::decode_utf16(pairs.iter().map(|&pair| unit(pair))) {
        let character = character.map_err(|_| not_text("UTF-16", offset))?;
        offset += 2 * character.len_utf16();
        text.push(character)?;
    }
    if odd_byte.is_empty() { Ok(text) } else { Err(not_text("UTF-16", offset)) }
}

fn not_text(encoding: &str, offset: usize) -> Error {
    let message = format!(
        "the input is not valid {encoding} at byte offset {offset}; convert it to UTF-8 first"
    );
    Error::new(ErrorKind::Encoding, message)
}
