//! What a step changes beside the sequence: the input, the output and the counts of symbols.

use super::cell::Cell;
use crate::Error;
use crate::input::ByteInput;
use crate::output::Output;

/// How many symbols go to the output at once. It only has to spread the cost of a call.
const WRITTEN_AT_ONCE: usize = 128;

pub(super) struct Effects<'io> {
    pub(super) input: ByteInput<'io>,
    pub(super) output: Output<'io>,
    /// The code of the first name. Only the symbols below it can be written.
    pub(super) first_name: usize,
    /// For each symbol that a rule needs, at least as many as the sequence holds.
    pub(super) counts: Vec<u64>,
}

impl Effects<'_> {
    #[inline]
    pub(super) fn read<C: Cell>(&mut self) -> Result<Option<C>, Error> {
        Ok(self.input.read(&mut self.output)?.map(C::from))
    }

    /// Writes the literals among `symbols`.
    #[inline]
    pub(super) fn write<C: Cell>(&mut self, symbols: &[C]) -> Result<(), Error> {
        let mut bytes = [0; WRITTEN_AT_ONCE];
        for part in symbols.chunks(WRITTEN_AT_ONCE) {
            // A name is stored too, and then overwritten, so that the loop has no branch.
            let mut count = 0;
            for symbol in part {
                bytes[count] = symbol.index() as u8;
                count += usize::from(symbol.index() < self.first_name);
            }
            self.output.write(&bytes[..count])?;
        }
        Ok(())
    }

    /// It saturates, since a count may be too high.
    #[inline]
    pub(super) fn count_added<C: Cell>(&mut self, symbol: C, added: u64) {
        let count = &mut self.counts[symbol.index()];
        *count = count.saturating_add(added);
    }

    #[inline]
    pub(super) fn count_removed<C: Cell>(&mut self, symbol: C, removed: u64) -> Result<(), Error> {
        let count = &mut self.counts[symbol.index()];
        *count = count.checked_sub(removed).ok_or_else(count_is_too_low)?;
        Ok(())
    }

    /// Whether one of `symbols` is sure to be absent from the sequence.
    #[inline]
    pub(super) fn lacks_any<C: Cell>(&self, symbols: &[C]) -> bool {
        symbols.iter().any(|symbol| self.counts[symbol.index()] == 0)
    }
}

#[cold]
#[inline(never)]
fn count_is_too_low() -> Error {
    Error::bug("a step removes only symbols that have been counted")
}
