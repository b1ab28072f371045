//! Owned strings.

use super::Result;
use crate::limits::Buffer;
use crate::text::{self, Str, Stretch};

/// The longest string that needs no allocation. With its length and a tag, it fills 32 bytes.
pub(super) const SHORT: usize = 30;

/// A string that owns its bytes, or shares them.
#[derive(Clone)]
pub struct Text(Storage);

#[derive(Clone)]
enum Storage {
    Short { length: u8, bytes: [u8; SHORT] },
    Shared(Stretch),
}

/// `parts`, one after the other.
#[cfg_attr(debug_assertions, inline)]
pub fn join(parts: &[Str<'_>]) -> Result {
    if text::joined_length(parts)? <= SHORT {
        return Ok(Text::short(parts));
    }
    Ok(Text::shared(text::join(parts)?))
}

impl Text {
    /// `parts` have at most [`SHORT`] bytes in all.
    #[inline]
    pub(super) fn short(parts: &[Str<'_>]) -> Self {
        let mut bytes = [0; SHORT];
        let mut length = 0;
        for part in parts {
            match part.bytes() {
                [] => {}
                &[byte] => bytes[length] = byte,
                part => bytes[length..length + part.len()].copy_from_slice(part),
            }
            length += part.len();
        }
        Text(Storage::Short { length: length as u8, bytes })
    }

    /// `count` is at most [`SHORT`].
    #[inline]
    pub(super) fn short_run(byte: u8, count: usize) -> Self {
        Text(Storage::Short { length: count as u8, bytes: [byte; SHORT] })
    }

    #[inline]
    pub(super) fn shared(stretch: Stretch) -> Self {
        Text(Storage::Shared(stretch))
    }

    #[cfg_attr(debug_assertions, inline)]
    pub(super) fn adopt(buffer: Buffer<u8>) -> Self {
        Text::shared(Stretch::adopt(buffer))
    }

    /// The string, borrowed.
    #[inline]
    pub fn view(&self) -> Str<'_> {
        match &self.0 {
            Storage::Short { length, bytes } => Str::of_bytes(&bytes[..usize::from(*length)]),
            Storage::Shared(stretch) => stretch.view(),
        }
    }
}
