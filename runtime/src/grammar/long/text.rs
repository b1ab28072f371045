//! What the matching code of a long shape calls. Each way to go on is a call, so it backtracks by
//! returning.

use super::Attempt;
use crate::grammar::block::{Needle, Test};
use crate::grammar::cell::Cell;
use crate::grammar::ids::PartId;
use crate::grammar::store::Store;
use std::ops::Range;

/// Where the attempts of one step have been. Both lists have an item for each part.
#[derive(Default)]
pub(in crate::grammar) struct Trail {
    /// Where the part starts, in the current attempt.
    pub(super) starts: Vec<usize>,
    /// The positions in one run at which the part has been tried. They would fail again.
    tried: Vec<Range<usize>>,
}

impl Trail {
    #[inline]
    pub(super) fn reset(&mut self, parts: usize) {
        if self.starts.len() < parts {
            self.starts.resize(parts, 0);
            self.tried.resize(parts, 0..0);
        }
        self.tried[..parts].fill(0..0);
    }
}

/// The sequence, during one attempt to match.
pub struct Text<'a, C: 'static> {
    store: &'a mut Store<C>,
    trail: &'a mut Trail,
    row: &'static [C],
    next_start: usize,
}

impl<'a, C: Cell> Text<'a, C> {
    #[inline]
    pub(super) fn new(
        store: &'a mut Store<C>,
        trail: &'a mut Trail,
        row: &'static [C],
        start: usize,
    ) -> Self {
        trail.starts[0] = start;
        Text { store, trail, row, next_start: start + 1 }
    }

    /// If this attempt fails, so would any that starts before this.
    #[inline]
    pub(super) fn next_start(&self) -> usize {
        self.next_start
    }

    /// Consumes `length` symbols if they `fit`, and fails otherwise.
    #[inline(always)]
    pub fn take(&mut self, at: usize, length: usize, fit: impl Fn(&[C]) -> bool) -> Option<usize> {
        fit(self.symbols(at..at + length)?).then_some(at + length)
    }

    /// Like [`Self::take`], for a rule of a table. `fit` also gets the symbols of its row.
    #[inline(always)]
    pub fn take_in_row(
        &mut self,
        at: usize,
        length: usize,
        fit: impl Fn(&[C], &[C]) -> bool,
    ) -> Option<usize> {
        let row = self.row;
        self.take(at, length, |symbols| fit(symbols, row))
    }

    #[inline(never)]
    fn symbols(&mut self, range: Range<usize>) -> Option<&[C]> {
        (range.end <= self.store.len()).then(|| self.store.symbols(range))
    }

    /// Consumes all the symbols of `class` before `part`.
    #[inline(never)]
    pub fn take_all(&mut self, at: usize, class: Test<C>, PartId(part): PartId) -> usize {
        let end = self.store.run_end(at, class);
        if part == 1 {
            // A later start that comes into the same run has no way on that this one lacks.
            self.next_start += end - at;
        }
        self.trail.starts[part] = end;
        end
    }

    /// Like [`Self::take_all`], but leaves the last `count` symbols to `part`.
    #[inline]
    pub fn take_all_but(
        &mut self,
        count: usize,
        at: usize,
        class: Test<C>,
        part: PartId,
    ) -> Option<usize> {
        let taken = (self.take_all(at, class, part) - at).checked_sub(count)?;
        self.trail.starts[part.0] = at + taken;
        Some(at + taken)
    }

    /// Like [`Self::take_all`], but gives symbols back until `rest` succeeds. That starts with `next`.
    #[inline(never)]
    pub fn take_most(
        &mut self,
        at: usize,
        class: Test<C>,
        next: Needle<C>,
        part: PartId,
        rest: Attempt<C>,
    ) -> Option<usize> {
        let mut places = at..self.take_all(at, class, part) + 1;
        let tried = &mut self.trail.tried[part.0];
        if tried.end == places.end {
            places.end = tried.start;
            tried.start = tried.start.min(at);
        } else {
            *tried = places.clone();
        }
        while let Some(place) = self.store.find_last(places.clone(), next) {
            if let Some(end) = self.go_on(place, part, rest) {
                return Some(end);
            }
            places.end = place;
        }
        None
    }

    /// Goes on from the first of the `options` that matched, and from whose end `rest` succeeds.
    #[inline(never)]
    pub fn take_any(
        &mut self,
        options: &[Option<usize>],
        part: PartId,
        rest: Attempt<C>,
    ) -> Option<usize> {
        options.iter().flatten().find_map(|&place| self.go_on(place, part, rest))
    }

    #[inline]
    fn go_on(&mut self, at: usize, PartId(part): PartId, rest: Attempt<C>) -> Option<usize> {
        self.trail.starts[part] = at;
        rest(self, at)
    }
}
