//! A loop that adds a pure function of each character to its value, run from a table.

use super::table::Table;
use super::{Builder, Result, Run, Str};
use crate::limits::memory;
use crate::matching;

/// The order in which the characters' results follow each other.
#[derive(Clone, Copy, PartialEq)]
pub enum Direction {
    /// The loop appends.
    Forward,
    /// The loop prepends.
    Backward,
}

const BLOCK: usize = 16;
/// In the table of bytes: the result is not known, or is not one byte. No ASCII has this bit.
const OTHER: u8 = 0x80;

/// The results of `function` for each character of `text`, joined.
pub fn translate(
    run: &Run,
    text: Str<'_>,
    direction: Direction,
    function: &mut dyn FnMut(Str<'_>) -> Result,
) -> Result {
    run.steps(text.characters())?;
    let mut translator = Translator {
        bytes: [OTHER; 256],
        others: Table::default(),
        function,
        output: Builder::new(),
    };
    translator.output.0.reserve(text.len().min(memory::left() / 2))?;
    let mut rest = text.bytes();
    while !rest.is_empty() {
        rest = match direction {
            Direction::Forward => translator.advance::<false>(rest)?,
            Direction::Backward => translator.advance::<true>(rest)?,
        };
    }
    Ok(translator.output.finish())
}

struct Translator<'a> {
    bytes: [u8; 256],
    others: Table,
    function: &'a mut dyn FnMut(Str<'_>) -> Result,
    output: Builder,
}

impl Translator<'_> {
    /// Translates whole blocks while the table of bytes has them, and then a block's worth of
    /// single characters. Gives what is left.
    fn advance<'t, const BACKWARD: bool>(&mut self, mut rest: &'t [u8]) -> Result<&'t [u8]> {
        while let Some((block, others)) = match BACKWARD {
            false => rest.split_first_chunk::<BLOCK>(),
            true => rest.split_last_chunk().map(|(others, block)| (block, others)),
        } {
            let (mut results, mut seen) = ([0; BLOCK], 0);
            for (index, result) in results.iter_mut().enumerate() {
                *result = self.bytes
                    [usize::from(block[if BACKWARD { BLOCK - 1 - index } else { index }])];
                seen |= *result;
            }
            if seen & OTHER != 0 {
                break;
            }
            self.output.0.extend_from_slice(&results)?;
            rest = others;
        }
        let stop = rest.len().saturating_sub(BLOCK);
        while rest.len() > stop {
            let character;
            if BACKWARD {
                let width = matching::char_before(rest, rest.len()).len_utf8();
                (rest, character) = rest.split_at(rest.len() - width);
            } else {
                (character, rest) = rest.split_at(matching::width(rest, 0));
            }
            self.character(character)?;
        }
        Ok(rest)
    }

    #[inline]
    fn character(&mut self, character: &[u8]) -> Result<()> {
        let known = self.bytes[usize::from(character[0])];
        if known != OTHER {
            return self.output.0.push(known);
        }
        let argument = Str::of_bytes(character);
        if let Some(known) = self.others.get(argument) {
            return self.output.push(known.view());
        }
        let result = (self.function)(argument)?;
        match (character, result.view().bytes()) {
            (&[from], &[to]) => self.bytes[usize::from(from)] = to,
            _ => self.others.insert(argument, result.view())?,
        }
        self.output.push(result.view())
    }
}
