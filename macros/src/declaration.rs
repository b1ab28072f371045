//! What a macro is given: `ATTRIBUTES VISIBILITY mod NAME = "..."`, or `... mod NAME { ... }`.
//!
//! It is read by hand, since `syn` would add a fifth to a user's cold build.

use esoforge_compiler::tokens::TokenError;
use proc_macro2::{Delimiter, Ident, Span, TokenStream, TokenTree};

pub(crate) struct Declaration {
    /// The attributes, the visibility and `mod`. They pass on as they are, for rustc to judge.
    pub(crate) head: TokenStream,
    pub(crate) has_doc: bool,
    pub(crate) name: Ident,
    pub(crate) body: Body,
}

pub(crate) enum Body {
    String { value: String, span: Span },
    Tokens(TokenStream),
}

impl Declaration {
    pub(crate) fn parse(input: TokenStream) -> Result<Self, TokenError> {
        let tokens = ungrouped(input);
        let Some(keyword) = tokens.iter().position(|token| is_word(token, "mod")) else {
            return Err(expected("a module, as in `pub mod name = \"...\"`", &tokens));
        };
        let (head, rest) = tokens.split_at(keyword + 1);
        let [TokenTree::Ident(name), rest @ ..] = rest else {
            return Err(expected("the module's name", rest));
        };
        let (body, rest) = parse_body(rest)?;
        let rest = after_sign(rest, ';').unwrap_or(rest);
        if !rest.is_empty() {
            return Err(expected("nothing after the program", rest));
        }
        Ok(Declaration {
            head: head.iter().cloned().collect(),
            has_doc: head.iter().any(is_doc_attribute),
            name: name.clone(),
            body,
        })
    }
}

/// The body at the start of `tokens`, and what follows it.
fn parse_body(tokens: &[TokenTree]) -> Result<(Body, &[TokenTree]), TokenError> {
    if let [TokenTree::Group(group), rest @ ..] = tokens
        && group.delimiter() == Delimiter::Brace
    {
        return Ok((Body::Tokens(group.stream()), rest));
    }
    let tokens = after_sign(tokens, '=').ok_or_else(|| expected("`=` or `{`", tokens))?;
    if let [TokenTree::Literal(literal), rest @ ..] = tokens
        && let Ok(string) = litrs::StringLit::parse(&*literal.to_string())
    {
        return Ok((Body::String { value: string.value().to_owned(), span: literal.span() }, rest));
    }
    Err(expected("a string literal", tokens))
}

/// Opens the invisible groups in which `macro_rules!` passes a `$visibility` or a `$literal`.
fn ungrouped(tokens: TokenStream) -> Vec<TokenTree> {
    let mut flat = Vec::new();
    for token in tokens {
        match token {
            TokenTree::Group(group) if group.delimiter() == Delimiter::None => {
                flat.extend(ungrouped(group.stream()));
            }
            token => flat.push(token),
        }
    }
    flat
}

fn after_sign(tokens: &[TokenTree], wanted: char) -> Option<&[TokenTree]> {
    match tokens {
        [TokenTree::Punct(sign), rest @ ..] if sign.as_char() == wanted => Some(rest),
        _ => None,
    }
}

fn is_word(token: &TokenTree, wanted: &str) -> bool {
    matches!(token, TokenTree::Ident(word) if word == wanted)
}

fn is_doc_attribute(token: &TokenTree) -> bool {
    let TokenTree::Group(group) = token else { return false };
    let contents = ungrouped(group.stream());
    group.delimiter() == Delimiter::Bracket
        && contents.first().is_some_and(|first| is_word(first, "doc"))
}

/// An error at the first token of `found`, or at the whole call if there is none.
fn expected(what: &str, found: &[TokenTree]) -> TokenError {
    let span = found.first().map_or_else(Span::call_site, TokenTree::span);
    TokenError::new(span, format!("expected {what}"))
}
