//! The patterns that look at the subject and match in one way at most.

use super::run::{Halt, Outcome, Run};
use super::text::Text;
use crate::Error;
use crate::limits::Buffer;
use crate::matching::{char_at, char_before, skip_while, width};

#[inline]
fn end_if(holds: bool, end: usize) -> Outcome {
    if holds { Ok(end) } else { Err(Halt::Fail) }
}

impl Run {
    /// The byte at `at`.
    #[inline]
    pub fn peek(&self, at: usize) -> Option<u8> {
        self.scope.subject.bytes().get(at).copied()
    }

    /// `<`.
    #[inline]
    pub fn start(&self, at: usize) -> Outcome {
        end_if(at == 0, at)
    }

    /// `$`.
    #[inline]
    pub fn end(&self, at: usize) -> Outcome {
        end_if(at == self.scope.subject.len(), at)
    }

    /// Literal characters.
    #[inline]
    pub fn literal(&self, at: usize, literal: &str) -> Outcome {
        let rest = &self.scope.subject.bytes()[at..];
        end_if(rest.starts_with(literal.as_bytes()), at + literal.len())
    }

    /// `.`.
    #[inline]
    pub fn any(&self, at: usize) -> Outcome {
        self.character(at, |_, _| true)
    }

    /// One character that passes `test`, which gets the subject and the character's place.
    #[inline]
    pub fn character(&self, at: usize, test: impl Fn(&[u8], usize) -> bool) -> Outcome {
        self.scan(at, |text, at| (at < text.len() && test(text, at)).then(|| at + width(text, at)))
    }

    /// The end of the bytes from `at` that are `skipped`.
    #[inline]
    pub fn skip(&self, at: usize, skipped: impl Fn(u8) -> bool) -> usize {
        skip_while(self.scope.subject.bytes(), at, skipped)
    }

    /// What a deterministic automaton matches.
    #[inline]
    pub fn scan(&self, at: usize, automaton: impl Fn(&[u8], usize) -> Option<usize>) -> Outcome {
        automaton(self.scope.subject.bytes(), at).ok_or(Halt::Fail)
    }

    /// Whether the current match has consumed a character, and its last one passes `test`.
    #[inline]
    pub fn last_consumed(&self, at: usize, test: impl Fn(&[u8], usize) -> bool) -> bool {
        let text = self.scope.subject.bytes();
        at > self.scope.start && test(text, at - char_before(text, at).len_utf8())
    }

    /// The text of a group term.
    #[inline]
    pub fn exactly(&self, at: usize, text: &Text) -> Outcome {
        let subject = &self.scope.subject;
        let end = at + text.len();
        if end > subject.len() {
            return Err(Halt::Fail);
        }
        if text.stands_in(subject, at) {
            return Ok(end);
        }
        let found = &subject.bytes()[at..end];
        let wanted = text.bytes();
        // Most tries end at the first byte, which spares them a call.
        end_if(found.first() == wanted.first() && found == wanted, end)
    }

    /// The text of a group term that ends in `'`, without making the reversed text.
    #[cfg_attr(debug_assertions, inline)]
    pub fn backward(&self, at: usize, text: &Text) -> Outcome {
        let subject = self.scope.subject.bytes();
        if at + text.len() > subject.len() {
            return Err(Halt::Fail);
        }
        let mut end = at;
        for wanted in text.as_str().chars().rev() {
            if char_at(subject, end) != wanted {
                return Err(Halt::Fail);
            }
            end += wanted.len_utf8();
        }
        Ok(end)
    }

    /// One of the characters of `text`.
    #[cfg_attr(debug_assertions, inline)]
    pub fn one_of(&self, at: usize, text: &Text) -> Outcome {
        self.character(at, |subject, at| text.as_str().contains(char_at(subject, at)))
    }

    /// `.`, in a list of separators whose text was worked out only for its definitions.
    #[cfg_attr(debug_assertions, inline)]
    pub fn any_after(&self, at: usize, _: &Text) -> Outcome {
        self.any(at)
    }

    /// `/`: the characters of `text` in any order.
    // This and its sort are inline so that only a program that uses them waits for their build.
    #[inline]
    pub fn any_order(&mut self, at: usize, text: &Text) -> Outcome {
        let end = at + text.len();
        let found = self.scope.subject.as_str().get(at..end).ok_or(Halt::Fail)?;
        let same = same_characters(found, text.as_str());
        end_if(self.checked(same)?, end)
    }
}

#[inline]
fn same_characters(a: &str, b: &str) -> Result<bool, Error> {
    Ok(checksum(a) == checksum(b) && *sorted(a)? == *sorted(b)?)
}

/// The same in any order, and different for nearly all texts that are no anagrams.
#[cfg_attr(debug_assertions, inline)]
fn checksum(text: &str) -> u32 {
    text.bytes().map(|byte| u32::from(byte).pow(3)).fold(0, u32::wrapping_add)
}

#[inline]
fn sorted(text: &str) -> Result<Buffer<char>, Error> {
    let mut characters = Buffer::new();
    for character in text.chars() {
        characters.push(character)?;
    }
    characters.sort_unstable();
    Ok(characters)
}
