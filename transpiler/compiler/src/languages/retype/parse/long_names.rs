//! Words where a name belongs. A name is one character, so `.* out: e` is the parameter `o` and then
//! text. The mistake that follows from that may be far away, and about something else.

use super::Parser;
use super::lexer::{Lexed, Token};
use super::rest::may_define;
use crate::diagnostic::{Edit, Rejected};
use crate::languages::retype::ast::cite;
use crate::source::{Sources, Span};
use std::collections::HashSet;
use std::ops::Range;

/// How many of the latest words are suspected. The test of each goes through the whole source.
const MOST_SUSPECTS: usize = 32;

/// Letters and digits in a row, each written as itself.
pub(super) struct Word {
    pub(super) span: Span,
    positions: Range<usize>,
}

/// The word of two characters or more that starts at `position`.
pub(super) fn word_at(position: usize, lexed: &Lexed, sources: &Sources) -> Option<Word> {
    let first = lexed.lexemes[position].span;
    let mut span = first.before();
    let mut end = position;
    while let Token::Literal(character) = lexed.lexemes[end].token
        && (character.is_alphanumeric() || character == '_')
        && lexed.lexemes[end].span.before() == span.after()
        && sources.text(lexed.lexemes[end].span).starts_with(character)
    {
        span = span.to(lexed.lexemes[end].span);
        end += 1;
    }
    (end > position + 1).then_some(Word { span, positions: position..end })
}

impl Parser<'_> {
    /// The next token is a name that is being defined.
    pub(super) fn note_word(&mut self) {
        if word_at(self.position, self.lexed, self.sources).is_some() {
            self.words.push(self.position);
        }
    }

    /// The first word so far that was meant as a name. `.* ab` is legal, so it takes some evidence.
    pub(super) fn long_name(&self) -> Option<Word> {
        let suspects = &self.words[self.words.len().saturating_sub(MOST_SUSPECTS)..];
        let mut words =
            suspects.iter().filter_map(|&position| word_at(position, self.lexed, self.sources));
        words.find(|word| {
            let is_at_mistake = self.position <= word.positions.end;
            let starts_let = self.lexed.lexemes[word.positions.end].token == Token::Special(':');
            is_at_mistake || starts_let || !self.uses_of(word).is_empty()
        })
    }

    /// The words like `word` that follow a `$`.
    fn uses_of(&self, word: &Word) -> Vec<Word> {
        let text = self.sources.text(word.span);
        let mut uses = Vec::new();
        for (position, lexeme) in self.lexed.lexemes.iter().enumerate() {
            if lexeme.token == Token::Special('$')
                && let Some(used) = word_at(position + 1, self.lexed, self.sources)
                && self.sources.text(used.span) == text
            {
                uses.push(used);
            }
        }
        uses
    }

    /// `consequence` is the mistake that reading it as a name of one character has led to.
    pub(super) fn report_long_name(&mut self, word: Word, consequence: &str) -> Rejected {
        let shown = cite(word.span, self.sources);
        let length = word.positions.len();
        let first = self.sources.text(self.lexed.lexemes[word.positions.start].span);
        let note = format!(
            "so this defines `${first}`, and the rest is text. That leads to: {consequence}"
        );
        let mut places = self.uses_of(&word);
        places.push(word);
        let free = self.free_name(&places);
        let error = self.report.error(
            places[places.len() - 1].span,
            format!("a name is one character, and {shown} has {length}"),
        );
        error.note(note);
        match free {
            Some(free) => {
                let edits = places.iter().map(|place| Edit::new(place.span, &free.to_string()));
                error.hint(format!("call it `{free}`")).fix_by(edits.collect())
            }
            None => error.hint("any literal character can be a name"),
        };
        error.rejected()
    }

    /// A name for the word at `places` that nothing else has: one of its own letters, if possible.
    fn free_name(&self, places: &[Word]) -> Option<char> {
        let starts: HashSet<usize> = places.iter().map(|place| place.positions.start).collect();
        let lexemes = &self.lexed.lexemes;
        let mut taken = HashSet::new();
        for position in (1..lexemes.len()).filter(|position| !starts.contains(position)) {
            let is_used = lexemes[position - 1].token == Token::Special('$');
            if let Token::Literal(name) = lexemes[position].token
                && (is_used || may_define(&lexemes[..position], &|_| false))
            {
                taken.insert(name);
            }
        }
        let own = self.sources.text(places[0].span).chars();
        own.chain('a'..='z').find(|name| !taken.contains(name))
    }
}
