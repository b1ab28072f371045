//! The escapes that strings and regexes share.

/// The ASCII control characters, in the order of their codes.
const MNEMONICS: [&str; 32] = [
    "NUL", "SOH", "STX", "ETX", "EOT", "ENQ", "ACK", "BEL", "BS", "HT", "LF", "VT", "FF", "CR",
    "SO", "SI", "DLE", "DC1", "DC2", "DC3", "DC4", "NAK", "SYN", "ETB", "CAN", "EM", "SUB", "ESC",
    "FS", "GS", "RS", "US",
];

/// Reads a code or a mnemonic from `text`, which follows a backslash. Gives the character and the
/// length that was read.
pub(crate) fn coded_character(text: &str) -> Option<(char, usize)> {
    let number = |digits: Option<&str>, radix| {
        let digits = digits.filter(|digits| digits.chars().all(|digit| digit.is_digit(radix)))?;
        Some((char::from_u32(u32::from_str_radix(digits, radix).ok()?)?, 4))
    };
    if text.starts_with("0x") {
        return number(text.get(2..4), 16);
    }
    if text.starts_with('0') {
        return number(text.get(1..4), 8);
    }
    // `SOH` comes before `SO`, so the first that fits is the longest.
    let mut named = (0..).zip(MNEMONICS).chain([(0x7f_u8, "DEL")]);
    named.find(|(_, name)| text.starts_with(name)).map(|(code, name)| (code.into(), name.len()))
}
