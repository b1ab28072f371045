//! The patterns that look at the subject and match in one way at most.

use super::{Halt, Outcome, Run, Text, is_boundary};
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
        end_if(self.scope.subject.bytes()[at..].starts_with(literal.as_bytes()), at + literal.len())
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
    pub fn exactly(&self, at: usize, text: &Text) -> Outcome {
        let (subject, end) = (&self.scope.subject, at + text.len());
        let holds = end <= subject.len()
            && (text.stands_in(subject, at) || {
                let (found, wanted) = (&subject.bytes()[at..end], text.bytes());
                // Most tries end at the first byte, which spares them a call.
                found.first() == wanted.first() && *found == *wanted
            });
        end_if(holds, end)
    }

    /// The text of a group term that ends in `'`, without making the reversed text.
    pub fn backward(&self, at: usize, text: &Text) -> Outcome {
        let (subject, wanted) = (self.scope.subject.bytes(), text.bytes());
        let found = subject.get(at..at + wanted.len()).ok_or(Halt::Fail)?;
        let mut done = 0;
        while done < found.len() {
            let character = char_at(subject, at + done);
            if character != char_before(wanted, wanted.len() - done) {
                return Err(Halt::Fail);
            }
            done += character.len_utf8();
        }
        Ok(at + done)
    }

    /// One of the characters of `text`.
    pub fn one_of(&self, at: usize, text: &Text) -> Outcome {
        self.character(at, |subject, at| text.as_str().contains(char_at(subject, at)))
    }

    /// `.`, in a list of separators whose text was worked out only for its definitions.
    pub fn any_after(&self, at: usize, _: &Text) -> Outcome {
        self.any(at)
    }

    /// `/`: the characters of `text` in any order.
    pub fn any_order(&mut self, at: usize, text: &Text) -> Outcome {
        let (subject, end) = (&self.scope.subject, at + text.len());
        end_if(end <= subject.len() && is_boundary(subject.bytes(), end), end)?;
        let same = same_characters(&subject.as_str()[at..end], text.as_str());
        end_if(self.checked(same)?, end)
    }
}

fn same_characters(a: &str, b: &str) -> Result<bool, Error> {
    // The same in any order, and different for nearly all texts that are no anagrams.
    let checksum = |text: &str| {
        text.bytes().map(u32::from).fold(0u32, |sum, byte| sum.wrapping_add(byte * byte * byte))
    };
    let sorted = |text: &str| {
        let mut characters = Buffer::new();
        text.chars().try_for_each(|character| characters.push(character))?;
        characters.sort_unstable();
        Ok::<_, Error>(characters)
    };
    Ok(checksum(a) == checksum(b) && *sorted(a)? == *sorted(b)?)
}
