//! Redivider as tokens: a raw string is a regex, and any other string has Rust's escapes.

use super::piece::Piece;
use super::{Spelling, TokenError};
use proc_macro2::Span;

pub(super) fn spell(pieces: &[(Piece, Span)]) -> Result<Spelling, TokenError> {
    let mut spelling = Spelling::default();
    let mut previous = &Piece::Sign('.');
    for (piece, span) in pieces {
        let refuse = |message: &str| Err(TokenError::new(*span, message));
        let text = match piece {
            Piece::Word(word) => word.clone(),
            Piece::Sign('.') => ".\n".into(),
            Piece::Sign('/') => return refuse("here a regex is a raw string, as in r\"[0-9]+\""),
            Piece::Sign('#') => return refuse("here a comment starts with `//`"),
            Piece::Sign(sign) => sign.to_string(),
            Piece::Suffixed => {
                return refuse("a name directly after a string needs a `+` or a `.` before it");
            }
            Piece::Text { value, is_raw: true } => match regex(value) {
                Some(regex) => regex,
                None => return refuse("malformed regex: it ends in a lone backslash"),
            },
            Piece::Text { value, is_raw: false } => string(value),
            Piece::Character(_) | Piece::Foreign => {
                return refuse("expected a \"string\", or a raw string for a regex");
            }
        };
        let is_attached = matches!(
            (previous, piece),
            (_, Piece::Sign('.' | ',' | ':' | ';' | ')' | '[' | ']'))
                | (Piece::Sign('(' | '['), _)
                | (Piece::Word(_), Piece::Sign('('))
        );
        spelling.push(&text, *span, !is_attached);
        previous = piece;
    }
    Ok(spelling)
}

fn regex(text: &str) -> Option<String> {
    let mut spelled = String::from("/");
    let mut characters = text.chars();
    while let Some(character) = characters.next() {
        match character {
            '\\' => spelled.extend(['\\', characters.next()?]),
            '/' => spelled.push_str("\\/"),
            _ => spelled.push(character),
        }
    }
    Some(spelled + "/")
}

fn string(text: &str) -> String {
    let spell = |character: char| match character {
        '"' | '\\' | '\n' | '\r' | '\t' => character.escape_default().to_string(),
        _ if character.is_ascii_control() => format!("\\0x{:02x}", u32::from(character)),
        _ => character.to_string(),
    };
    format!("\"{}\"", String::from_iter(text.chars().map(spell)))
}
