//! From the bytes that editors save to text.

/// The text, and what there is to say about a byte offset in it.
pub(super) struct Decoded {
    pub(super) text: String,
    pub(super) flaw: Option<(usize, Flaw)>,
}

#[derive(Debug, PartialEq)]
pub(super) enum Flaw {
    Windows1252,
    BrokenUtf16,
    /// The name of an encoding that is not read.
    Unsupported(&'static str),
}

/// Windows-1252 from 0x80 to 0x9f. Every other byte is the character of its own number.
const WINDOWS_1252: &str = "€\u{81}‚ƒ„…†‡ˆ‰Š‹Œ\u{8d}Ž\u{8f}\u{90}‘’“”•–—˜™š›œ\u{9d}žŸ";

pub(super) fn decode(bytes: &[u8]) -> Decoded {
    let Decoded { text, flaw } = match bytes {
        [0xff, 0xfe, 0, 0, ..] | [0, 0, 0xfe, 0xff, ..] => unsupported("UTF-32"),
        [0xff, 0xfe, rest @ ..] => utf16(rest, u16::from_le_bytes),
        [0xfe, 0xff, rest @ ..] => utf16(rest, u16::from_be_bytes),
        [0xef, 0xbb, 0xbf, rest @ ..] => utf8(rest),
        _ if is_unmarked_utf16(bytes) => unsupported("UTF-16 without a byte-order mark"),
        _ => utf8(bytes),
    };
    let with_lf = |text: &str| text.replace("\r\n", "\n").replace('\r', "\n");
    let flaw = flaw.map(|(offset, flaw)| (with_lf(&text[..offset]).len(), flaw));
    Decoded { text: with_lf(&text), flaw }
}

fn unsupported(encoding: &'static str) -> Decoded {
    Decoded { text: String::new(), flaw: Some((0, Flaw::Unsupported(encoding))) }
}

/// Mostly ASCII in UTF-16 has a zero in most pairs of bytes, always on the same side.
fn is_unmarked_utf16(bytes: &[u8]) -> bool {
    let (pairs, odd_byte) = bytes.as_chunks::<2>();
    let zeros = |side: usize| pairs.iter().filter(|pair| pair[side] == 0).count();
    let one_sided = zeros(0).abs_diff(zeros(1)) * 4 > pairs.len() * 3;
    pairs.len() > 2 && odd_byte.is_empty() && one_sided
}

/// Keeps what is UTF-8, so that one stray byte does not garble the rest.
fn utf8(bytes: &[u8]) -> Decoded {
    let mut text = String::with_capacity(bytes.len());
    let mut flaw = None;
    for chunk in bytes.utf8_chunks() {
        text.push_str(chunk.valid());
        for &byte in chunk.invalid() {
            flaw.get_or_insert((text.len(), Flaw::Windows1252));
            let special = WINDOWS_1252.chars().nth(usize::from(byte) - 0x80);
            text.push(special.unwrap_or(char::from(byte)));
        }
    }
    Decoded { text, flaw }
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Decoded {
    let (pairs, odd_byte) = bytes.as_chunks();
    let mut text = String::new();
    let mut flaw = None;
    let characters = char::decode_utf16(pairs.iter().map(|&pair| unit(pair))).map(Result::ok);
    for character in characters.chain(odd_byte.iter().map(|_| None)) {
        if character.is_none() {
            flaw.get_or_insert((text.len(), Flaw::BrokenUtf16));
        }
        text.push(character.unwrap_or(char::REPLACEMENT_CHARACTER));
    }
    Decoded { text, flaw }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn decoded(bytes: &[u8]) -> (String, Option<(usize, Flaw)>) {
        let Decoded { text, flaw } = decode(bytes);
        (text, flaw)
    }

    #[test]
    fn marks_and_line_ends_leave_no_trace() {
        let units = || "\u{feff}é\r\n😀\rx\n".encode_utf16();
        let little: Vec<u8> = units().flat_map(u16::to_le_bytes).collect();
        let big: Vec<u8> = units().flat_map(u16::to_be_bytes).collect();
        for bytes in ["\u{feff}é\r\n😀\rx\n".as_bytes(), &little, &big] {
            assert_eq!(decoded(bytes), ("é\n😀\nx\n".into(), None));
        }
    }

    #[test]
    fn other_bytes_are_windows_1252() {
        let expected = ("a\n€“é”Ÿ".into(), Some((2, Flaw::Windows1252)));
        assert_eq!(decoded(b"a\r\n\x80\x93\xe9 \x94\x9f").0, "a\n€“é ”Ÿ");
        assert_eq!(decoded(b"a\r\n\x80\x93\xc3\xa9\x94\x9f"), expected);
    }

    #[test]
    fn unreadable_encodings_are_told_apart() {
        assert_eq!(decoded(b"\xff\xfea\0\0\xd8").1, Some((1, Flaw::BrokenUtf16)));
        assert!(matches!(decoded(b"m\0a\0i\0n\0").1, Some((0, Flaw::Unsupported(_)))));
        assert_eq!(decoded(b"\"a\0\"").1, None);
    }
}
