//! The pieces of a state that a round has written to its builder, and that need no copy.

use crate::limits::Buffer;
use crate::retype::{Builder, Result};
use std::ops::Range;

/// A piece of the state's cells, which comes before the builder's own byte at `at`.
#[derive(Clone)]
pub(super) struct Kept {
    pub(super) at: usize,
    pub(super) cells: Range<usize>,
}

#[derive(Default)]
pub(in crate::retype) struct KeptPieces {
    /// Where the state's cells lie in memory. A builder that serves no state has none.
    addresses: Range<usize>,
    pub(super) list: Buffer<Kept>,
}

impl KeptPieces {
    /// A shorter piece is copied. That is as quick, and leaves no gap.
    pub(in crate::retype) const SHORTEST: usize = 512;

    /// Starts on a new value for a state with these `cells`.
    #[inline]
    pub(super) fn reset(&mut self, cells: &[u8]) {
        let start = cells.as_ptr().addr();
        self.addresses = start..start + cells.len();
        self.list.clear();
    }

    /// Notes that `bytes` come at `at` if they are a piece of the state, and says whether they are.
    #[inline]
    pub(in crate::retype) fn keep(&mut self, bytes: &[u8], at: usize) -> Result<bool> {
        let address = bytes.as_ptr().addr();
        if !self.addresses.contains(&address) {
            return Ok(false);
        }
        let start = address - self.addresses.start;
        self.list.push(Kept { at, cells: start..start + bytes.len() })?;
        Ok(true)
    }
}

impl Builder {
    #[inline]
    pub(super) fn keeping(cells: &[u8]) -> Self {
        let mut builder = Builder::new();
        builder.kept.reset(cells);
        builder
    }

    /// The length of the value, with its kept pieces.
    #[inline]
    pub(super) fn whole_length(&self) -> usize {
        let lengths = self.kept.list.iter().map(|kept| kept.cells.len());
        lengths.fold(self.bytes.len(), usize::saturating_add)
    }

    /// Some bytes of the value, from the position `at` on.
    #[inline]
    pub(super) fn bytes_from<'a>(&'a self, mut at: usize, cells: &'a [u8]) -> &'a [u8] {
        for kept in self.kept.list.iter() {
            if at < kept.at {
                return &self.bytes[at..kept.at];
            }
            if at - kept.at < kept.cells.len() {
                return &cells[kept.cells.start + at - kept.at..kept.cells.end];
            }
            at -= kept.cells.len();
        }
        &self.bytes[at..]
    }

    /// Copies those pieces from `cells` that cannot stay, since they repeat or change their order.
    #[inline]
    pub(super) fn copy_misplaced(&mut self, cells: &[u8]) -> Result<()> {
        if self.kept.list.is_sorted_by(|earlier, later| earlier.cells.end <= later.cells.start) {
            return Ok(());
        }
        self.keep_only_ascending(cells)
    }

    /// The longest piece stays, and so does each other one that is in order with those that do.
    #[cold]
    #[cfg_attr(debug_assertions, inline)]
    fn keep_only_ascending(&mut self, cells: &[u8]) -> Result<()> {
        let old = std::mem::take(&mut self.kept.list);
        let longest = (0..old.len()).max_by_key(|&index| old[index].cells.len()).unwrap_or(0);
        let mut bytes = Buffer::new();
        let mut copied = 0;
        let mut first_free = 0;
        for (index, kept) in old.iter().enumerate() {
            bytes.extend_from_slice(&self.bytes[copied..kept.at])?;
            copied = kept.at;
            let leaves_room = index >= longest || kept.cells.end <= old[longest].cells.start;
            if first_free <= kept.cells.start && leaves_room {
                first_free = kept.cells.end;
                self.kept.list.push(Kept { at: bytes.len(), cells: kept.cells.clone() })?;
            } else {
                bytes.extend_from_slice(&cells[kept.cells.clone()])?;
            }
        }
        bytes.extend_from_slice(&self.bytes[copied..])?;
        self.bytes = bytes;
        Ok(())
    }
}
