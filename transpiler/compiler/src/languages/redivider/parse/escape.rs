//! The escapes that strings and regexes share.

/// The ASCII control characters, in the order of their codes.
const MNEMONICS: [&str; 32] = [
    "NUL", "SOH", "STX", "ETX", "EOT", "ENQ", "ACK", "BEL", "BS", "HT", "LF", "VT", "FF", "CR",
    "SO", "SI", "DLE", "DC1", "DC2", "DC3", "DC4", "NAK", "SYN", "ETB", "CAN", "EM", "SUB", "ESC",
    "FS", "GS", "RS", "US",
];

/// Of both `0x41` and `0101`.
const CODE_LENGTH: usize = 4;

pub(crate) struct Escape {
    pub(crate) character: char,
    /// In bytes, without the backslash.
    pub(crate) length: usize,
}

/// Reads a code or a mnemonic from the start of `text`, which follows a backslash.
pub(crate) fn shared_escape(text: &str) -> Option<Escape> {
    if text.starts_with("0x") {
        code(text.get(2..CODE_LENGTH)?, 16)
    } else if text.starts_with('0') {
        code(text.get(1..CODE_LENGTH)?, 8)
    } else {
        mnemonic(text)
    }
}

fn code(digits: &str, radix: u32) -> Option<Escape> {
    let mut code = 0;
    for digit in digits.chars() {
        code = code * radix + digit.to_digit(radix)?;
    }
    Some(Escape { character: char::from_u32(code)?, length: CODE_LENGTH })
}

fn mnemonic(text: &str) -> Option<Escape> {
    // `SOH` comes before `SO`, so the first that fits is the longest.
    for (character, name) in ('\0'..).zip(MNEMONICS) {
        if text.starts_with(name) {
            return Some(Escape { character, length: name.len() });
        }
    }
    text.starts_with("DEL").then_some(Escape { character: '\x7f', length: "DEL".len() })
}
