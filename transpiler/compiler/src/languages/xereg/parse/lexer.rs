//! Characters with their escapes resolved, and brackets with their partners.

use crate::bug::OrBug;
use crate::context::MAX_NESTING;
use crate::diagnostic::{Rejected, Report};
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

pub(super) fn is_space(character: char) -> bool {
    matches!(character, ' ' | '\t' | '\n' | '\u{a0}' | '\u{2007}' | '\u{202f}')
}

pub(super) fn escape_hint(sign: char) -> String {
    format!("to match the character, escape it as `\\{sign}`")
}

fn are_partners(opening: char, closing: char) -> bool {
    matches!((opening, closing), ('(', ')') | ('[', ']') | ('{', '}'))
}

/// The tokens of `file`, if each bracket has its partner.
pub(super) fn lex(file: &File, report: &mut Report) -> Result<Tokens, Rejected> {
    let mut list = IndexVec::new();
    let mut characters = file.text.char_indices();
    while let Some((start, first)) = characters.next() {
        let is_escaped = first == '\\';
        let meant = if is_escaped { characters.next().map(|(_, next)| next) } else { Some(first) };
        let span = file.span(start..characters.offset());
        if let Some(character) = meant {
            list.push(Token { character, is_escaped, span, closer: None });
        } else {
            let message = "the program ends in a backslash, which has nothing to escape";
            report.error(span, message).hint(escape_hint('\\'));
        }
    }
    let length = file.text.len();
    let mut tokens = Tokens { list, start: file.span(0..0), end: file.span(length..length) };
    tokens.pair_brackets(report)?;
    report.check()?;
    Ok(tokens)
}

impl Tokens {
    fn pair_brackets(&mut self, report: &mut Report) -> Result<(), Rejected> {
        let mut open = Vec::new();
        for token in self.ids() {
            if report.is_full() {
                return report.check();
            }
            match self.sign(token) {
                Some('(' | '[' | '{') if open.len() == MAX_NESTING => {
                    return Err(report.too_deep(self.span(token)));
                }
                Some('(' | '[' | '{') => open.push(token),
                Some(')' | ']' | '}') => self.close(token, &mut open, report),
                _ => {}
            }
        }
        self.report_unclosed(&open, report);
        Ok(())
    }

    /// Pairs `closer` with the innermost of the `open` brackets that is of its kind.
    fn close(&mut self, closer: TokenId, open: &mut Vec<TokenId>, report: &mut Report) {
        let sign = self.character(closer);
        let is_partner = |&opener: &TokenId| are_partners(self.character(opener), sign);
        let Some(depth) = open.iter().rposition(is_partner) else {
            let message = format!("this `{sign}` closes nothing");
            report.error(self.span(closer), message).hint(escape_hint(sign));
            return;
        };
        self.report_unclosed(&open[depth + 1..], report);
        self.list[open[depth]].closer = Some(closer);
        open.truncate(depth);
    }

    fn report_unclosed(&self, openers: &[TokenId], report: &mut Report) {
        for &opener in openers {
            let sign = self.character(opener);
            let message = format!("this `{sign}` is never closed");
            report.error(self.span(opener), message).hint(escape_hint(sign));
        }
    }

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

    /// The first place from `token` on that holds no space.
    pub(super) fn skip_spaces(&self, mut token: TokenId) -> TokenId {
        while self.sign(token).is_some_and(is_space) {
            token += 1;
        }
        token
    }
}
