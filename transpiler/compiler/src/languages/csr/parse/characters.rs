//! Which characters make a word.

/// A letter, in the description's sense.
pub(super) fn is_alpha(character: char) -> bool {
    character == '_' || character.is_alphabetic()
}

pub(super) fn is_digit(character: char) -> bool {
    character.is_ascii_digit()
}

pub(super) fn is_in_name(character: char) -> bool {
    is_alpha(character) || is_digit(character)
}

/// The longest start of `text` whose characters all `fit`.
pub(super) fn run_of(text: &str, fit: impl Fn(char) -> bool) -> &str {
    let rest = text.trim_start_matches(fit);
    &text[..text.len() - rest.len()]
}
