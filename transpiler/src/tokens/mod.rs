//! Programs written as Rust tokens, for the macros. The tokens are spelled out as source text, and
//! an error in that text is traced back to its token.

mod grammar;
mod redivider;

use crate::{Diagnostic, Language, Module, Severity, Source};
use proc_macro2::{Delimiter, Literal, Span, TokenStream, TokenTree};

/// A token, without the nesting.
enum Piece {
    Word(String),
    Sign(char),
    Literal(syn::Lit),
}

/// Source text in the making.
#[derive(Default)]
struct Spelling {
    text: String,
    /// The token at each offset where one starts.
    tokens: Vec<(usize, Span)>,
}

/// Compiles the program `tokens`, under the name `name`.
pub fn transpile(name: &str, tokens: TokenStream, language: Language) -> syn::Result<Module> {
    let pieces = flatten(tokens);
    let spelling = match language {
        Language::Redivider => redivider::spell(&pieces)?,
        Language::Grammar => grammar::spell(&pieces)?,
        _ => {
            let message = format!("{language} has no token form; write `mod {name} = r#\"...\"#`");
            return Err(syn::Error::new(Span::call_site(), message));
        }
    };
    crate::transpile(Source::new(name, &*spelling.text), language).map_err(|error| {
        let errors = error
            .diagnostics()
            .iter()
            .filter(|diagnostic| diagnostic.severity() == Severity::Error);
        let combined =
            errors.map(|diagnostic| spelling.locate(diagnostic)).reduce(|mut all, next| {
                all.combine(next);
                all
            });
        combined.unwrap_or_else(|| syn::Error::new(Span::call_site(), error))
    })
}

/// Leaves out doc comments. It keeps a stack of its own, since the nesting has not been checked.
fn flatten(tokens: TokenStream) -> Vec<(Piece, Span)> {
    let mut pieces = Vec::new();
    let mut open = vec![(tokens.into_iter(), None)];
    while let Some((tokens, _)) = open.last_mut() {
        match tokens.next() {
            None => pieces.extend(open.pop().and_then(|(_, closing)| closing)),
            Some(TokenTree::Ident(word)) => {
                pieces.push((
                    Piece::Word(word.to_string().trim_start_matches("r#").into()),
                    word.span(),
                ));
            }
            Some(TokenTree::Punct(sign)) => pieces.push((Piece::Sign(sign.as_char()), sign.span())),
            Some(TokenTree::Literal(token)) => pieces.push((literal(&token), token.span())),
            Some(TokenTree::Group(group)) => {
                let signs = match group.delimiter() {
                    Delimiter::Bracket if matches!(pieces.last(), Some((Piece::Sign('#'), _))) => {
                        pieces.pop();
                        continue;
                    }
                    Delimiter::Bracket => Some(('[', ']')),
                    Delimiter::Parenthesis => Some(('(', ')')),
                    Delimiter::Brace => Some(('{', '}')),
                    Delimiter::None => None,
                };
                pieces.extend(signs.map(|(sign, _)| (Piece::Sign(sign), group.span_open())));
                open.push((
                    group.stream().into_iter(),
                    signs.map(|(_, sign)| (Piece::Sign(sign), group.span_close())),
                ));
            }
        }
    }
    pieces
}

/// To both languages, a number is a name.
fn literal(token: &Literal) -> Piece {
    match syn::Lit::new(token.clone()) {
        syn::Lit::Int(_) | syn::Lit::Float(_) => Piece::Word(token.to_string()),
        other => Piece::Literal(other),
    }
}

impl Spelling {
    fn push(&mut self, text: &str, span: Span, after_space: bool) {
        if after_space && !self.text.is_empty() && !self.text.ends_with('\n') {
            self.text.push(' ');
        }
        self.tokens.push((self.text.len(), span));
        self.text.push_str(text);
    }

    fn locate(&self, diagnostic: &Diagnostic) -> syn::Error {
        let before = self.tokens.partition_point(|&(start, _)| start <= diagnostic.offset());
        let span = before.checked_sub(1).map_or_else(Span::call_site, |index| self.tokens[index].1);
        let notes = diagnostic.notes().iter().map(|note| format!("\nnote: {note}"));
        let hint = diagnostic.hint().map(|hint| format!("\nhint: {hint}"));
        syn::Error::new(
            span,
            format!("{}{}", diagnostic.message(), String::from_iter(notes.chain(hint))),
        )
    }
}
