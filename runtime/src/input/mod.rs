//! Reading a program's input: as bytes, as one text, or line by line.

mod bytes;
mod lines;
mod text;

pub use bytes::ByteInput;
pub use lines::LineInput;
pub use text::read_text;

use crate::Error;
use std::io;

fn cannot_read(cause: io::Error) -> Error {
    Error::io("read the input", cause)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::output::Output;
    use crate::{ErrorKind, Options, limits};
    use std::io::{BufRead, BufReader};

    fn utf16(text: &str, to_bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
        format!("\u{feff}{text}").encode_utf16().flat_map(to_bytes).collect()
    }

    /// Reads through a buffer of one byte, so that every character is split between reads.
    fn lines(bytes: &[u8]) -> Result<Vec<String>, Error> {
        let mut reader = BufReader::with_capacity(1, bytes);
        let mut sink = io::sink();
        let mut output = Output::new(&mut sink, &Options::new());
        let mut input = LineInput::new(&mut reader);
        std::iter::from_fn(|| input.read_line(&mut output).transpose())
            .map(|line| Ok(line?.into_string()))
            .collect()
    }

    #[test]
    fn every_marked_encoding_gives_the_same_text() {
        let text = "é\u{10a}\u{a01}\r\n😀\n\nend";
        let marked = format!("\u{feff}{text}").into_bytes();
        for bytes in
            [text.into(), marked, utf16(text, u16::to_le_bytes), utf16(text, u16::to_be_bytes)]
        {
            assert_eq!(&*read_text(&mut &bytes[..]).unwrap(), text);
            assert_eq!(lines(&bytes).unwrap(), ["é\u{10a}\u{a01}\r\n", "😀\n", "\n", "end"]);
        }
    }

    #[test]
    fn bad_bytes_are_named_by_their_offset() {
        for (bytes, offset) in [
            (&b"a\nb\xffc"[..], "offset 3"),
            (b"\xef\xbb\xbfa\xc3", "offset 4"),
            (b"\xff\xfea\0\n\0\0\xd8a\0", "offset 6"),
            (b"\xff\xfea\0b", "offset 4"),
        ] {
            for error in [read_text(&mut &bytes[..]).unwrap_err(), lines(bytes).unwrap_err()] {
                assert_eq!(error.kind(), ErrorKind::Encoding);
                assert!(error.to_string().contains(offset), "{error}");
            }
        }
    }

    #[test]
    fn endless_input_ends_at_the_memory_limit() {
        let mut endless = BufReader::new(io::repeat(b'y'));
        let result =
            limits::enforce(&Options::new().max_memory(1 << 20), || read_text(&mut endless));
        assert_eq!(result.unwrap_err().kind(), ErrorKind::MemoryLimit);
    }

    #[test]
    fn what_was_not_read_stays_with_the_host() {
        let mut reader = &b"abc"[..];
        let mut sink = io::sink();
        let mut output = Output::new(&mut sink, &Options::new());
        assert_eq!(ByteInput::new(&mut reader).read(&mut output).unwrap(), Some(b'a'));
        assert_eq!(reader.fill_buf().unwrap(), b"bc");
    }
}
