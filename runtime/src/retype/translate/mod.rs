//! A loop that adds a pure function of each character to its value, run from a table.

mod blocks;

use super::table::{Key, Table};
use super::{Builder, Result, Str};
use crate::Error;
use crate::limits::memory;
use crate::matching;
use blocks::{BLOCK, ByteTable, OTHER};

/// The order in which the characters' results follow each other.
#[derive(Clone, Copy, PartialEq)]
pub enum Direction {
    /// The loop appends.
    Forward,
    /// The loop prepends.
    Backward,
}

/// What is known of one function of a character.
pub(super) struct Translation {
    /// For an ASCII character whose result is one too.
    bytes: ByteTable,
    others: Table,
}

impl Default for Translation {
    #[cfg_attr(debug_assertions, inline)]
    fn default() -> Self {
        Translation { bytes: [OTHER; 128], others: Table::default() }
    }
}

/// What a loop adds for one character.
pub(super) type Function<'a> = &'a mut dyn FnMut(Str<'_>) -> Result;

impl Translation {
    /// The results of `function` for each character of `text`, joined.
    #[cfg_attr(debug_assertions, inline)]
    pub(super) fn apply(
        &mut self,
        text: Str<'_>,
        direction: Direction,
        function: Function<'_>,
    ) -> Result {
        let mut output = Builder::new();
        // The result is most often as long as the text. That guess must not use up the memory.
        output.bytes.reserve((text.len() + BLOCK).min(memory::left() / 2))?;
        match direction {
            Direction::Forward => self.write::<false>(text.bytes(), function, &mut output)?,
            Direction::Backward => self.write::<true>(text.bytes(), function, &mut output)?,
        }
        Ok(output.finish())
    }

    fn write<const BACKWARD: bool>(
        &mut self,
        mut rest: &[u8],
        function: Function<'_>,
        output: &mut Builder,
    ) -> Result<()> {
        while let Some(&next) = if BACKWARD { rest.last() } else { rest.first() } {
            let width = if matches!(self.bytes.get(usize::from(next)), Some(..OTHER)) {
                output.bytes.reserve(BLOCK)?;
                blocks::translate::<BACKWARD>(&self.bytes, rest, output.bytes.within_capacity())
            } else {
                let character = if BACKWARD {
                    last_character(rest)?
                } else {
                    &rest[..matching::width(rest, 0)]
                };
                self.write_other(Str::of_bytes(character), function, output)?;
                character.len()
            };
            rest = if BACKWARD { &rest[..rest.len() - width] } else { &rest[width..] };
        }
        Ok(())
    }

    #[cfg_attr(debug_assertions, inline)]
    fn write_other(
        &mut self,
        character: Str<'_>,
        function: Function<'_>,
        output: &mut Builder,
    ) -> Result<()> {
        let key = Key::of_text(character);
        if let Some(known) = self.others.get(key) {
            return output.push(known.view());
        }
        let result = function(character)?;
        match (character.bytes(), result.view().bytes()) {
            (&[from], &[to]) => self.bytes[usize::from(from)] = to,
            _ => self.others.insert(key, result.view())?,
        }
        output.push(result.view())
    }
}

#[inline]
fn last_character(text: &[u8]) -> Result<&[u8]> {
    match matching::start_before(text, text.len()) {
        Some(start) => Ok(&text[start..]),
        None => Err(Error::bug("a string is UTF-8")),
    }
}
