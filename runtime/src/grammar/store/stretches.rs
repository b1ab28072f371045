//! What scans have found out about long stretches of the sequence, so that none is read twice.

use crate::grammar::block::Needle;
use crate::grammar::lanes::LANES;
use crate::grammar::sites::Edit;
use std::ops::Range;
use std::ptr::fn_addr_eq;

/// A shorter stretch is as quick to scan as to look up.
const SHORTEST: usize = LANES;

/// Each edit and each scan goes through all of them.
const MOST: usize = 64;

/// Moving a stretch along with one edit takes as long as scanning about so many symbols. Once that
/// has cost as much as a new scan would, and nothing has asked for the stretch, it is dropped.
const SYMBOLS_AN_EDIT_COSTS: usize = 8;

/// What holds at each position of a stretch: that a needle is there, or that it is not.
#[derive(Clone, Copy)]
pub(super) struct Claim<C> {
    pub(super) needle: Needle<C>,
    pub(super) is_there: bool,
}

struct Stretch<C> {
    claim: Claim<C>,
    positions: Range<usize>,
    /// The count of edits at which it is dropped.
    expiry: u64,
}

/// In no order. Those with the same claim do not touch.
pub(super) struct Stretches<C> {
    list: Vec<Stretch<C>>,
    edits: u64,
}

impl<C> Claim<C> {
    /// One test can have two addresses. That only costs a second scan.
    #[inline]
    fn is(&self, other: &Claim<C>) -> bool {
        fn_addr_eq(self.needle.test, other.needle.test)
            && self.needle.width == other.needle.width
            && self.is_there == other.is_there
    }
}

impl<C: Copy> Stretches<C> {
    pub(super) fn new() -> Self {
        Stretches { list: Vec::new(), edits: 0 }
    }

    /// The known stretches of `claim` that overlap `range`.
    #[inline]
    pub(super) fn within(
        &self,
        range: Range<usize>,
        claim: Claim<C>,
    ) -> impl Iterator<Item = Range<usize>> {
        let known = self.list.iter().filter(move |stretch| stretch.claim.is(&claim));
        let positions = known.map(|stretch| stretch.positions.clone());
        positions.filter(move |known| known.start < range.end && range.start < known.end)
    }

    /// Records that `claim` holds at all `positions`.
    #[inline]
    pub(super) fn note(&mut self, positions: Range<usize>, claim: Claim<C>) {
        if positions.len() >= SHORTEST {
            self.insert(positions, claim);
        }
    }

    fn insert(&mut self, mut positions: Range<usize>, claim: Claim<C>) {
        for index in (0..self.list.len()).rev() {
            let known = &self.list[index];
            let Range { start, end } = known.positions;
            if known.claim.is(&claim) && start <= positions.end && positions.start <= end {
                positions = positions.start.min(start)..positions.end.max(end);
                self.list.swap_remove(index);
            }
        }
        let expiry = self.edits + (positions.len() / SYMBOLS_AN_EDIT_COSTS) as u64;
        self.push(Stretch { claim, positions, expiry });
    }

    /// In a full list, it takes the place of the one that would be dropped first.
    fn push(&mut self, stretch: Stretch<C>) {
        if self.list.len() < MOST {
            self.list.push(stretch);
        } else if let Some(least) = self.list.iter_mut().min_by_key(|known| known.expiry)
            && least.expiry < stretch.expiry
        {
            *least = stretch;
        }
    }

    /// Forgets the positions that `edit` touches, and moves the later ones.
    #[inline]
    pub(super) fn follow(&mut self, edit: &Edit) {
        if !self.list.is_empty() {
            self.cut(edit);
        }
    }

    fn cut(&mut self, Edit { old, new_length }: &Edit) {
        self.edits += 1;
        let moved = |position: usize| position + new_length - old.len();
        // One that is removed gives its place to the last, which has been dealt with.
        for index in (0..self.list.len()).rev() {
            let Stretch { claim, ref mut positions, expiry } = self.list[index];
            let Range { start, end } = *positions;
            // A needle that starts before the edit can reach into it.
            let touched = (old.start + 1).saturating_sub(claim.needle.width);
            let before = start..end.min(touched);
            let after = moved(start.max(old.end))..moved(end.max(old.end));
            let (longer, shorter) =
                if before.len() > after.len() { (before, after) } else { (after, before) };
            if longer.len() < SHORTEST || expiry < self.edits {
                self.list.swap_remove(index);
                continue;
            }
            *positions = longer;
            if shorter.len() >= SHORTEST && self.list.len() < MOST {
                self.list.push(Stretch { claim, positions: shorter, expiry });
            }
        }
    }
}
