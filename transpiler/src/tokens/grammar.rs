//! grammar as tokens: `;` ends a rule, and literals are Rust's characters and strings.

use super::{Piece, Spelling};
use proc_macro2::Span;

pub(super) fn spell(pieces: &[(Piece, Span)]) -> syn::Result<Spelling> {
    let mut spelling = Spelling::default();
    let (mut previous, mut depth) = (&Piece::Sign(';'), 0);
    for (piece, span) in pieces {
        let refuse = |message| Err(syn::Error::new(*span, message));
        let text = match piece {
            Piece::Word(word) => word.clone(),
            Piece::Sign(';') if depth == 0 => ";\n".into(),
            Piece::Sign('#') => return refuse("here a comment starts with `//`"),
            Piece::Sign(sign) => sign.to_string(),
            Piece::Literal(literal) if !literal.suffix().is_empty() => {
                return refuse("a name directly after a literal needs a space before it");
            }
            Piece::Literal(syn::Lit::Char(character)) => format!("'{}", escape(character.value())),
            Piece::Literal(syn::Lit::Str(text)) => {
                format!("\"{}\"", String::from_iter(text.value().chars().map(escape)))
            }
            Piece::Literal(_) => {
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
