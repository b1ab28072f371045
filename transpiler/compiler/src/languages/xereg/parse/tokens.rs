//! Characters with their escapes resolved, and brackets with their partners.

use crate::context::MAX_NESTING;
use crate::diagnostic::{Rejected, Report};
use crate::source::{File, Span};

pub(super) struct Tokens {
    list: Vec<Token>,
    end: Span,
}

struct Token {
    character: char,
    escaped: bool,
    span: Span,
    /// For an opening bracket, the index of the closing one.
    closer: usize,
}

pub(super) fn is_space(character: char) -> bool {
    matches!(character, ' ' | '\t' | '\n' | '\u{a0}' | '\u{2007}' | '\u{202f}')
}

pub(super) fn escape_hint(sign: char) -> String {
    format!("to match the character, escape it as `\\{sign}`")
}

fn closer_of(character: char) -> Option<char> {
    "([{".find(character).map(|index| [')', ']', '}'][index])
}

impl Tokens {
    pub(super) fn new(file: &File, report: &mut Report) -> Result<Self, Rejected> {
        let (mut list, mut characters) = (Vec::new(), file.text.char_indices());
        while let Some((start, first)) = characters.next() {
            let escaped = first == '\\';
            let next = if escaped { characters.next().map(|(_, next)| next) } else { Some(first) };
            let span = file.span(start..characters.offset());
            match next {
                Some(character) => list.push(Token { character, escaped, span, closer: 0 }),
                None => {
                    let message = "the program ends in a backslash, which has nothing to escape";
                    report.error(span, message).hint(escape_hint('\\'));
                }
            }
        }
        let mut tokens = Tokens { list, end: file.span(file.text.len()..file.text.len()) };
        tokens.pair_brackets(report)?;
        report.check().map(|()| tokens)
    }

    fn pair_brackets(&mut self, report: &mut Report) -> Result<(), Rejected> {
        let mut open: Vec<usize> = Vec::new();
        for index in 0..self.list.len() {
            match self.sign(index) {
                _ if report.is_full() => return report.check(),
                Some('(' | '[' | '{') if open.len() == MAX_NESTING => {
                    return Err(report.too_deep(self.span(index)));
                }
                Some('(' | '[' | '{') => open.push(index),
                Some(sign @ (')' | ']' | '}')) => {
                    let fits =
                        |&opener: &usize| closer_of(self.list[opener].character) == Some(sign);
                    let Some(depth) = open.iter().rposition(fits) else {
                        let message = format!("this `{sign}` closes nothing");
                        report.error(self.span(index), message).hint(escape_hint(sign));
                        continue;
                    };
                    open.drain(depth + 1..).for_each(|opener| self.report_unclosed(opener, report));
                    self.list[open.remove(depth)].closer = index;
                }
                _ => {}
            }
        }
        open.into_iter().for_each(|opener| self.report_unclosed(opener, report));
        Ok(())
    }

    fn report_unclosed(&self, opener: usize, report: &mut Report) {
        let Token { character, span, .. } = self.list[opener];
        report
            .error(span, format!("this `{character}` is never closed"))
            .hint(escape_hint(character));
    }

    pub(super) fn len(&self) -> usize {
        self.list.len()
    }

    /// The character at `index`, escaped or not.
    pub(super) fn character(&self, index: usize) -> Option<char> {
        self.list.get(index).map(|token| token.character)
    }

    /// The character at `index`, unless it is escaped.
    pub(super) fn sign(&self, index: usize) -> Option<char> {
        self.list.get(index).filter(|token| !token.escaped).map(|token| token.character)
    }

    pub(super) fn span(&self, index: usize) -> Span {
        self.list.get(index).map_or(self.end, |token| token.span)
    }

    /// Where the bracket that opens at `index` is closed.
    pub(super) fn closer(&self, index: usize) -> usize {
        self.list[index].closer
    }

    /// The first index from `index` on that holds no space.
    pub(super) fn skip_spaces(&self, mut index: usize) -> usize {
        while self.sign(index).is_some_and(is_space) {
            index += 1;
        }
        index
    }
}
