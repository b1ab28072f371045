//! Which characters are special, and how a program writes a literal one.

use crate::bug::OrBug;

/// Whether `character` is special outside quoted mode.
pub(crate) fn is_special(character: char) -> bool {
    is_whitespace(character) || r#"#"\.^$-{?*+:`'<>()[]"#.contains(character)
}

pub(crate) fn is_whitespace(character: char) -> bool {
    matches!(character, ' ' | '\t' | '\r' | '\n')
}

/// A literal character, escaped where the source needs that or the eye would miss it.
pub(crate) fn show_name(character: char) -> String {
    match character {
        '\n' => r"\n".into(),
        '\t' => r"\t".into(),
        '\r' => r"\r".into(),
        _ if is_special(character) => format!("\\{character}"),
        _ if character.escape_debug().len() == 1 => character.into(),
        ..='\u{ff}' => format!("\\x{:02x}", u32::from(character)),
        ..='\u{ffff}' => format!("\\u{:04x}", u32::from(character)),
        _ => format!("\\U{:06x}", u32::from(character)),
    }
}

/// The character for a symbol of a class.
pub(crate) fn character_of(symbol: u32) -> char {
    char::from_u32(symbol).or_bug("a class has no surrogates")
}
