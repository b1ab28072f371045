//! Programs written as Rust tokens, for the macros. The tokens are spelled out as source text, and
//! an error in that text is traced back to its token.

mod grammar;
mod piece;
mod redivider;

use crate::{Compiled, Compiler, Diagnostic, Error, Language, Severity, Source};
use proc_macro2::{Span, TokenStream};

/// An error at a token of the macro's input.
pub struct TokenError {
    /// The token.
    pub span: Span,
    /// What is wrong there.
    pub message: String,
}

impl TokenError {
    /// An error with `message` at `span`.
    pub fn new(span: Span, message: impl Into<String>) -> Self {
        TokenError { span, message: message.into() }
    }

    /// One for each error in a rejected source, made by `locate`. Any other `error` is put at `span`.
    pub fn all_of(error: &Error, span: Span, locate: impl Fn(&Diagnostic) -> Self) -> Vec<Self> {
        let diagnostics = error.diagnostics();
        if diagnostics.is_empty() {
            return vec![TokenError::new(span, error.to_string())];
        }
        diagnostics.iter().filter(|each| each.severity() == Severity::Error).map(locate).collect()
    }
}

/// Compiles the program `tokens`, under the name `name`.
pub fn transpile(
    name: &str,
    tokens: TokenStream,
    language: Language,
) -> Result<Compiled, Vec<TokenError>> {
    let spelling = spell(name, tokens, language).map_err(|error| vec![error])?;
    let compiled = Compiler::new(language).transpile(Source::new(name, &*spelling.text));
    compiled.map_err(|error| {
        TokenError::all_of(&error, Span::call_site(), |diagnostic| spelling.locate(diagnostic))
    })
}

fn spell(name: &str, tokens: TokenStream, language: Language) -> Result<Spelling, TokenError> {
    match language {
        Language::Redivider => redivider::spell(&piece::flatten(tokens)),
        Language::Grammar => grammar::spell(&piece::flatten(tokens)),
        _ => {
            let message = format!("{language} has no token form; write `mod {name} = r#\"...\"#`");
            Err(TokenError::new(Span::call_site(), message))
        }
    }
}

/// Source text in the making.
#[derive(Default)]
struct Spelling {
    text: String,
    /// The token at each offset where one starts.
    tokens: Vec<(usize, Span)>,
}

impl Spelling {
    fn push(&mut self, text: &str, span: Span, after_space: bool) {
        if after_space && !self.text.is_empty() && !self.text.ends_with('\n') {
            self.text.push(' ');
        }
        self.tokens.push((self.text.len(), span));
        self.text.push_str(text);
    }

    fn locate(&self, diagnostic: &Diagnostic) -> TokenError {
        let before = self.tokens.partition_point(|&(start, _)| start <= diagnostic.offset());
        let span = self.tokens[..before].last().map_or_else(Span::call_site, |&(_, span)| span);
        let mut message = diagnostic.message().to_owned();
        for note in diagnostic.notes() {
            message += &format!("\nnote: {note}");
        }
        if let Some(hint) = diagnostic.hint() {
            message += &format!("\nhint: {hint}");
        }
        TokenError { span, message }
    }
}
