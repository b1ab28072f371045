//! grammar as tokens: `;` ends a rule, and literals are Rust's characters and strings.

use super::piece::Piece;
use super::{Spelling, TokenError};
use proc_macro2::Span;

pub(super) fn spell(pieces: &[(Piece, Span)]) -> Result<Spelling, TokenError> {
    let mut spelling = Spelling::default();
    let mut previous = &Piece::Sign(';');
    let mut depth = 0;
    for (piece, span) in pieces {
        let refuse = |message: &str| Err(TokenError::new(*span, message));
        let text = match piece {
            Piece::Word(word) => word.clone(),
            Piece::Sign(';') if depth == 0 => ";\n".into(),
            Piece::Sign('#') => return refuse("here a comment starts with `//`"),
            Piece::Sign(sign) => sign.to_string(),
            Piece::Suffixed => {
                return refuse("a name directly after a literal needs a space before it");
            }
            Piece::Character(character) => format!("'{}", escape(*character)),
            Piece::Text { value, .. } => {
                format!("\"{}\"", String::from_iter(value.chars().map(escape)))
            }
            Piece::Foreign => {
                return refuse("expected a character such as 'c', or a \"string\"");
            }
        };
        depth += match piece {
            Piece::Sign('(' | '[' | '{') => 1,
            Piece::Sign(')' | ']' | '}') => -1,
            _ => 0,
        };
        // Rust splits a name such as `go-left` into three tokens, and `'a` into two.
        let is_attached = matches!(
            (previous, piece),
            (_, Piece::Sign('*' | '+' | ';' | ')' | ']' | '}'))
                | (Piece::Sign('(' | '[' | '{' | '\''), _)
                | (Piece::Word(_) | Piece::Sign('-'), Piece::Sign('-'))
                | (Piece::Sign('-'), Piece::Word(_))
        );
        spelling.push(&text, *span, !is_attached);
        previous = piece;
    }
    Ok(spelling)
}

fn escape(character: char) -> String {
    match character {
        '"' | '\\' | '\n' | '\r' | '\t' => character.escape_default().to_string(),
        '\0' => "\\0".into(),
        _ => character.to_string(),
    }
}
