use super::ByteInput;
use super::text::Encoding;
use crate::Error;
use crate::limits::{Buffer, TextBuffer};
use crate::output::Output;
use std::io::BufRead;

/// Text input for a program that reads as it goes, decoded as by [`read_text`](super::read_text).
pub struct LineInput<'a> {
    bytes: ByteInput<'a>,
    /// Known from the first read on.
    encoding: Option<Encoding>,
    offset: usize,
}

impl<'a> LineInput<'a> {
    /// Reads nothing yet.
    pub fn new(reader: &'a mut dyn BufRead) -> Self {
        LineInput { bytes: ByteInput::new(reader), encoding: None, offset: 0 }
    }

    /// The next line with its line break, or `None` at the end.
    pub fn read_line(&mut self, output: &mut Output<'_>) -> Result<Option<TextBuffer>, Error> {
        let mut line = Buffer::new();
        loop {
            let more = self.read_past_newline_byte(&mut line, output)?;
            // In UTF-16 that byte may be half of another character, or lack its own second half.
            let encoding = self.encoding(&mut line);
            if encoding == Encoding::Utf16LittleEndian
                && line.len() % 2 == 1
                && let Some(byte) = self.bytes.read(output)?
            {
                line.push(byte)?;
            }
            let complete = match encoding {
                Encoding::Utf8 => true,
                Encoding::Utf16LittleEndian => line.ends_with(b"\n\0"),
                Encoding::Utf16BigEndian => line.len() % 2 == 0 && line.ends_with(b"\0\n"),
            };
            if complete || !more {
                return if line.is_empty() { Ok(None) } else { self.decode(line).map(Some) };
            }
        }
    }

    /// All that has not been read yet.
    pub fn read_rest(&mut self, output: &mut Output<'_>) -> Result<TextBuffer, Error> {
        let mut rest = Buffer::new();
        while let available @ [_, ..] = self.bytes.available(output)? {
            let count = available.len();
            rest.extend_from_slice(available)?;
            self.bytes.consume(count);
        }
        self.decode(rest)
    }

    /// Gives `false` if the input ended first.
    fn read_past_newline_byte(
        &mut self,
        into: &mut Buffer<u8>,
        output: &mut Output<'_>,
    ) -> Result<bool, Error> {
        loop {
            let available = self.bytes.available(output)?;
            let newline = memchr::memchr(b'\n', available);
            let count = newline.map_or(available.len(), |index| index + 1);
            into.extend_from_slice(&available[..count])?;
            self.bytes.consume(count);
            if newline.is_some() || count == 0 {
                return Ok(newline.is_some());
            }
        }
    }

    /// The first call takes the byte-order mark off `bytes`.
    fn encoding(&mut self, bytes: &mut Buffer<u8>) -> Encoding {
        *self.encoding.get_or_insert_with(|| {
            let (encoding, mark) = Encoding::detect(bytes);
            bytes.within_capacity().drain(..mark);
            self.offset = mark;
            encoding
        })
    }

    fn decode(&mut self, mut bytes: Buffer<u8>) -> Result<TextBuffer, Error> {
        let encoding = self.encoding(&mut bytes);
        let offset = self.offset;
        self.offset += bytes.len();
        encoding.decode(bytes, offset)
    }
}
