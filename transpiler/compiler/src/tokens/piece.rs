//! Rust's tokens as a flat list.

use proc_macro2::{Delimiter, Literal, Span, TokenStream, TokenTree, token_stream};

pub(super) enum Piece {
    /// An identifier or a number. To both languages, a number is a name.
    Word(String),
    Sign(char),
    Character(char),
    Text {
        value: String,
        is_raw: bool,
    },
    /// A character or a string with a name directly after it, which Rust reads as one token.
    Suffixed,
    /// A literal of a kind that no language has, such as a byte string.
    Foreign,
}

/// The rest of a group, and its closing bracket.
struct OpenGroup {
    rest: token_stream::IntoIter,
    closing: Option<(Piece, Span)>,
}

/// Leaves out doc comments. It keeps a stack of its own, since the nesting has not been checked.
pub(super) fn flatten(tokens: TokenStream) -> Vec<(Piece, Span)> {
    let mut pieces = Vec::new();
    let mut open = vec![OpenGroup { rest: tokens.into_iter(), closing: None }];
    while let Some(innermost) = open.last_mut() {
        match innermost.rest.next() {
            None => pieces.extend(open.pop().and_then(|group| group.closing)),
            Some(TokenTree::Ident(word)) => {
                let name = word.to_string().trim_start_matches("r#").to_owned();
                pieces.push((Piece::Word(name), word.span()));
            }
            Some(TokenTree::Punct(sign)) => pieces.push((Piece::Sign(sign.as_char()), sign.span())),
            Some(TokenTree::Literal(token)) => pieces.push((literal(&token), token.span())),
            Some(TokenTree::Group(group)) => {
                let follows_hash = matches!(pieces.last(), Some((Piece::Sign('#'), _)));
                if follows_hash && group.delimiter() == Delimiter::Bracket {
                    pieces.pop();
                    continue;
                }
                let mut closing = None;
                if let Some([left, right]) = brackets(group.delimiter()) {
                    pieces.push((Piece::Sign(left), group.span_open()));
                    closing = Some((Piece::Sign(right), group.span_close()));
                }
                open.push(OpenGroup { rest: group.stream().into_iter(), closing });
            }
        }
    }
    pieces
}

fn brackets(delimiter: Delimiter) -> Option<[char; 2]> {
    match delimiter {
        Delimiter::Bracket => Some(['[', ']']),
        Delimiter::Parenthesis => Some(['(', ')']),
        Delimiter::Brace => Some(['{', '}']),
        Delimiter::None => None,
    }
}

fn literal(token: &Literal) -> Piece {
    let written = token.to_string();
    if written.starts_with(|first: char| first.is_ascii_digit() || first == '-') {
        return Piece::Word(written);
    }
    if let Ok(text) = litrs::StringLit::parse(&*written) {
        let piece = Piece::Text { value: text.value().to_owned(), is_raw: text.is_raw_string() };
        return if text.suffix().is_empty() { piece } else { Piece::Suffixed };
    }
    match litrs::CharLit::parse(&*written) {
        Ok(character) if character.suffix().is_empty() => Piece::Character(character.value()),
        Ok(_) => Piece::Suffixed,
        Err(_) => Piece::Foreign,
    }
}
