//! Crossing a run of characters in one go, at the speed of memory or by what is known of it.

use crate::matching;
use crate::matching::stretches::Claim;
use crate::retype::Spread;
use std::ops::Range;

/// Most runs end within so many bytes, and are not worth asking what is known.
const FIRST_LOOK: usize = 32;

/// A skip of fewer bytes takes longer than reading them.
const WORTHWHILE: usize = 8;

/// After so many skips in a row that were not worthwhile, so many bytes are read between tries.
const PATIENCE: usize = 6;
const PAUSE: usize = 48;

/// Generated code that counts the bytes of a run, at the end of a text where the automaton starts.
type Count = fn(&[u8]) -> usize;

/// A class of characters in whose runs only the last few decide the state.
pub struct Skip {
    /// Measures a run.
    pub count: Count,
    /// How many of its last characters have to be read.
    pub decisive: usize,
}

/// That a byte belongs to the runs that this function measures.
#[derive(Clone, Copy)]
pub(in crate::retype) struct InRun(Count);

impl Claim for InRun {
    #[inline]
    fn is(self, other: Self) -> bool {
        std::ptr::fn_addr_eq(self.0, other.0)
    }

    #[inline]
    fn width(self) -> usize {
        1
    }
}

/// How one scan has fared. Which character is the rare one shows only then.
#[derive(Default)]
pub(super) struct Pace {
    choice: usize,
    misses: usize,
}

/// A scan passes over so many bytes, and then reads at least so many.
#[derive(Default)]
pub(super) struct Stride {
    pub(super) passed: usize,
    pub(super) read: usize,
}

impl Pace {
    /// From the start of `cells`.
    #[inline]
    pub(super) fn forward(
        &mut self,
        skips: &[Skip],
        text: Spread<'_>,
        cells: Range<usize>,
    ) -> Stride {
        let skip = self.choose(skips);
        let run = &text.cells[cells.start..run_end(skip.count, text, cells)];
        let mut passed = run.len();
        for _ in 0..skip.decisive {
            passed = matching::start_before(run, passed).unwrap_or(0);
        }
        self.stride(passed, run.len())
    }

    /// From the end of `cells`.
    #[inline]
    pub(super) fn backward(
        &mut self,
        skips: &[Skip],
        text: Spread<'_>,
        cells: Range<usize>,
    ) -> Stride {
        let skip = self.choose(skips);
        let run = &text.cells[run_start(skip.count, text, cells.clone())..cells.end];
        let mut decisive = 0;
        for _ in 0..skip.decisive {
            decisive += if decisive < run.len() { matching::width(run, decisive) } else { 0 };
        }
        self.stride(run.len() - decisive, run.len())
    }

    #[inline]
    fn choose<'s>(&mut self, skips: &'s [Skip]) -> &'s Skip {
        if self.choice >= skips.len() {
            self.choice = 0;
        }
        &skips[self.choice]
    }

    #[inline]
    fn stride(&mut self, passed: usize, run: usize) -> Stride {
        if run >= WORTHWHILE {
            self.misses = 0;
        } else {
            self.misses += 1;
            self.choice += 1;
        }
        let pause = if self.misses >= PATIENCE { PAUSE } else { 0 };
        Stride { passed, read: run - passed + pause }
    }
}

#[inline]
fn run_end(count: Count, text: Spread<'_>, cells: Range<usize>) -> usize {
    let Some(known) = text.known else { return cells.start + count(&text.cells[cells]) };
    let scan = |range: Range<usize>| {
        let end = range.start + count(&text.cells[range.clone()]);
        (end < range.end).then_some(end)
    };
    let near = cells.end.min(cells.start + FIRST_LOOK);
    let further = || known.borrow_mut().first_breach(near..cells.end, InRun(count), scan);
    scan(cells.start..near).or_else(further).unwrap_or(cells.end)
}

#[inline]
fn run_start(count: Count, text: Spread<'_>, cells: Range<usize>) -> usize {
    let Some(known) = text.known else { return cells.end - count(&text.cells[cells.clone()]) };
    let scan = |range: Range<usize>| {
        let start = range.end - count(&text.cells[range.clone()]);
        (start > range.start).then(|| start - 1)
    };
    let near = cells.start.max(cells.end.saturating_sub(FIRST_LOOK));
    let further = || known.borrow_mut().last_breach(cells.start..near, InRun(count), scan);
    scan(near..cells.end).or_else(further).map_or(cells.start, |breach| breach + 1)
}
