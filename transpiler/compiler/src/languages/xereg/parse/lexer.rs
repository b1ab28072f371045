//! Characters with their escapes resolved, and brackets with their partners.

use crate::bug::OrBug;
use crate::context::MAX_NESTING;
use crate::diagnostic::{Finding, Rejected, Report};
use crate::source::{File, Span};
use index_vec::IndexVec;

index_vec::define_index_type! {
    /// A token, or a place past the last one.
    pub(super) struct TokenId = u32;
}

pub(super) struct Tokens {
    list: IndexVec<TokenId, Token>,
    /// The empty spans at either end of the source.
    start: Span,
    end: Span,
}

struct Token {
    character: char,
    is_escaped: bool,
    span: Span,
    /// The partner of an opening bracket.
    closer: Option<TokenId>,
}

pub(crate) fn is_space(character: char) -> bool {
    matches!(character, ' ' | '\t' | '\n' | '\u{a0}' | '\u{2007}' | '\u{202f}')
}

pub(super) fn escape_hint(sign: char) -> String {
    format!("to match the character, escape it as `\\{sign}`")
}

/// Has `finding` suggest to escape the `sign` at `span`.
pub(super) fn suggest_escape(finding: &mut Finding, sign: char, span: Span) {
    finding.hint(escape_hint(sign)).fix(span.before(), "\\");
}

fn partner(opening: char) -> char {
    match opening {
        '(' => ')',
        '[' => ']',
        _ => '}',
    }
}

/// The tokens of `file`. Each bracket has its partner: one that is missing is reported and supplied,
/// and a closing one that has none is taken for the character.
pub(super) fn lex(file: &File, report: &mut Report) -> Result<Tokens, Rejected> {
    let length = file.text.len();
    let tokens =
        Tokens { list: IndexVec::new(), start: file.span(0..0), end: file.span(length..length) };
    let mut lexer = Lexer { tokens, open: Vec::new(), report };
    let mut characters = file.text.char_indices();
    while let Some((start, first)) = characters.next() {
        let is_escaped = first == '\\';
        let meant = if is_escaped { characters.next().map(|(_, next)| next) } else { Some(first) };
        let span = file.span(start..characters.offset());
        if let Some(character) = meant {
            lexer.add(Token { character, is_escaped, span, closer: None })?;
        } else {
            let message = "the program ends in a backslash, which has nothing to escape";
            suggest_escape(lexer.report.error(span, message), '\\', span);
        }
    }
    lexer.supply_closers(0);
    Ok(lexer.tokens)
}

struct Lexer<'a> {
    tokens: Tokens,
    /// The brackets that are still open, the innermost last.
    open: Vec<TokenId>,
    report: &'a mut Report,
}

impl Lexer<'_> {
    fn add(&mut self, token: Token) -> Result<(), Rejected> {
        if self.report.is_full() {
            self.report.check()?;
        }
        match token.character {
            _ if token.is_escaped => _ = self.tokens.list.push(token),
            '(' | '[' | '{' if self.open.len() == MAX_NESTING => {
                return Err(self.report.too_deep(token.span));
            }
            '(' | '[' | '{' => self.open.push(self.tokens.list.push(token)),
            ')' | ']' | '}' => self.add_closer(token),
            _ => _ = self.tokens.list.push(token),
        }
        Ok(())
    }

    /// Pairs `closer` with the innermost of the open brackets that is of its kind.
    fn add_closer(&mut self, closer: Token) {
        let sign = closer.character;
        let is_partner = |&opener: &TokenId| partner(self.tokens.character(opener)) == sign;
        if let Some(depth) = self.open.iter().rposition(is_partner) {
            self.supply_closers(depth + 1);
            self.close_innermost(closer);
        } else {
            let error = self.report.error(closer.span, format!("this `{sign}` closes nothing"));
            suggest_escape(error, sign, closer.span);
            self.tokens.list.push(Token { is_escaped: true, ..closer });
        }
    }

    /// Closes brackets until `depth` are left.
    fn supply_closers(&mut self, depth: usize) {
        while let Some(&opener) = self.open[depth..].last() {
            let sign = self.tokens.character(opener);
            let opening = self.tokens.span(opener);
            let error = self.report.error(opening, format!("this `{sign}` is never closed"));
            suggest_escape(error, sign, opening);
            let span = self.tokens.gap_before(self.tokens.end());
            self.close_innermost(Token {
                character: partner(sign),
                is_escaped: false,
                span,
                closer: None,
            });
        }
    }

    fn close_innermost(&mut self, closer: Token) {
        let opener = self.open.pop().or_bug("a bracket is open");
        self.tokens.list[opener].closer = Some(self.tokens.list.push(closer));
    }
}

impl Tokens {
    pub(super) fn ids(&self) -> impl Iterator<Item = TokenId> + use<> {
        (0..self.list.len()).map(TokenId::new)
    }

    /// The place just past the last token.
    pub(super) fn end(&self) -> TokenId {
        self.list.next_idx()
    }

    /// The character of a token that exists, escaped or not.
    pub(super) fn character(&self, token: TokenId) -> char {
        self.list[token].character
    }

    /// The character of `token`, unless it is escaped or past the end.
    pub(super) fn sign(&self, token: TokenId) -> Option<char> {
        let token = self.list.get(token)?;
        (!token.is_escaped).then_some(token.character)
    }

    pub(super) fn span(&self, token: TokenId) -> Span {
        self.list.get(token).map_or(self.end, |token| token.span)
    }

    /// The empty span just before `token`.
    pub(super) fn gap_before(&self, token: TokenId) -> Span {
        if token == 0 { self.start } else { self.span(token - 1).after() }
    }

    pub(super) fn closer(&self, opener: TokenId) -> TokenId {
        self.list[opener].closer.or_bug("an opening bracket has its partner")
    }

    /// Whether `token` is a bracket whose partner is not in the source.
    pub(super) fn is_unclosed(&self, token: TokenId) -> bool {
        let closer = self.list.get(token).and_then(|token| token.closer);
        closer.is_some_and(|closer| self.span(closer).range().is_empty())
    }

    /// The first place from `token` on that holds no space.
    pub(super) fn skip_spaces(&self, mut token: TokenId) -> TokenId {
        while self.sign(token).is_some_and(is_space) {
            token += 1;
        }
        token
    }
}
