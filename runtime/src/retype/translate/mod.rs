//! A loop that adds a pure function of each character to its value, run from a table.

mod blocks;

use super::table::Table;
use super::{Builder, Result, Run, Str};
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
    bytes: ByteTable,
    others: Table,
}

impl Default for Translation {
    fn default() -> Self {
        Translation { bytes: [OTHER; 128], others: Table::default() }
    }
}

type Function<'a> = &'a mut dyn FnMut(Str<'_>) -> Result;

/// The results of `function` for each character of `text`, joined. A function that captures nothing
/// has a number, under which its results are `kept` for the next time.
pub fn translate(
    run: &Run,
    text: Str<'_>,
    direction: Direction,
    kept: Option<usize>,
    function: Function<'_>,
) -> Result {
    run.steps(text.characters())?;
    let mut known = Translation::default();
    if let Some(index) = kept {
        std::mem::swap(&mut known, run.translations.borrow_mut().at(index)?);
    }
    let mut output = Builder::new();
    output.0.reserve((text.len() + BLOCK).min(memory::left() / 2))?;
    match direction {
        Direction::Forward => known.write::<false>(text.bytes(), function, &mut output)?,
        Direction::Backward => known.write::<true>(text.bytes(), function, &mut output)?,
    }
    if let Some(index) = kept {
        *run.translations.borrow_mut().at(index)? = known;
    }
    Ok(output.finish())
}

impl Translation {
    fn write<const BACKWARD: bool>(
        &mut self,
        mut rest: &[u8],
        function: Function<'_>,
        output: &mut Builder,
    ) -> Result<()> {
        while let Some(&next) = if BACKWARD { rest.last() } else { rest.first() } {
            let width = if matches!(self.bytes.get(usize::from(next)), Some(..OTHER)) {
                output.0.reserve(BLOCK)?;
                blocks::translate::<BACKWARD>(&self.bytes, rest, output.0.within_capacity())
            } else {
                let character = match BACKWARD {
                    false => &rest[..matching::width(rest, 0)],
                    true => &rest[matching::start_before(rest, rest.len()).unwrap_or(0)..],
                };
                self.write_other(Str::of_bytes(character), function, output)?;
                character.len()
            };
            rest = if BACKWARD { &rest[..rest.len() - width] } else { &rest[width..] };
        }
        Ok(())
    }

    fn write_other(
        &mut self,
        character: Str<'_>,
        function: Function<'_>,
        output: &mut Builder,
    ) -> Result<()> {
        if let Some(known) = self.others.get(character) {
            return output.push(known.view());
        }
        let result = function(character)?;
        match (character.bytes(), result.view().bytes()) {
            (&[from], &[to]) => self.bytes[usize::from(from)] = to,
            _ => self.others.insert(character, result.view())?,
        }
        output.push(result.view())
    }
}
