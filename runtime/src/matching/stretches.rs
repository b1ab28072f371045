//! What scans have found out about long stretches of a text that is edited, so that none is read
//! twice. It serves grammar and RE-type.

use std::ops::Range;

/// A shorter stretch is as quick to scan as to look up.
const SHORTEST: usize = 64;

/// Each edit and each scan goes through all of them.
const MOST: usize = 64;

/// Moving a stretch along with one edit takes as long as scanning about so many symbols. Once that
/// has cost as much as a new scan would, and nothing has asked for the stretch, it is dropped.
const SYMBOLS_AN_EDIT_COSTS: usize = 8;

/// Something that holds at a position.
pub(crate) trait Claim: Copy {
    /// Saying no in error only costs a second scan.
    fn is(self, other: Self) -> bool;

    /// How many symbols it is about, from the position on.
    fn width(self) -> usize;
}

struct Stretch<K> {
    claim: K,
    positions: Range<usize>,
    /// The count of edits at which it is dropped.
    expiry: u64,
}

/// In no order. Those with the same claim do not touch.
pub(crate) struct Stretches<K> {
    list: Vec<Stretch<K>>,
    edits: u64,
}

impl<K: Claim> Stretches<K> {
    #[cfg_attr(debug_assertions, inline)]
    pub(crate) fn new() -> Self {
        Stretches { list: Vec::new(), edits: 0 }
    }

    #[cfg_attr(debug_assertions, inline)]
    pub(crate) fn clear(&mut self) {
        self.list.clear();
    }

    /// The first position in `range` at which `claim` does not hold. `scan` gives the same for the
    /// parts of it that are not known.
    #[inline]
    pub(crate) fn first_breach(
        &mut self,
        range: Range<usize>,
        claim: K,
        scan: impl Fn(Range<usize>) -> Option<usize>,
    ) -> Option<usize> {
        if range.len() <= SHORTEST {
            return scan(range);
        }
        let mut at = range.start;
        let mut breach = None;
        while at < range.end && breach.is_none() {
            let known = self.within(at..range.end, claim).min_by_key(|it| it.start);
            let known = known.unwrap_or(range.end..range.end);
            breach = if at < known.start { scan(at..known.start) } else { None };
            at = breach.unwrap_or(known.end);
        }
        self.note(range.start..at, claim);
        breach
    }

    /// Like [`Self::first_breach`], for the last position.
    #[inline]
    pub(crate) fn last_breach(
        &mut self,
        range: Range<usize>,
        claim: K,
        scan: impl Fn(Range<usize>) -> Option<usize>,
    ) -> Option<usize> {
        if range.len() <= SHORTEST {
            return scan(range);
        }
        let mut at = range.end;
        let mut breach = None;
        while range.start < at && breach.is_none() {
            let known = self.within(range.start..at, claim).max_by_key(|it| it.start);
            let known = known.unwrap_or(range.start..range.start);
            breach = if known.end < at { scan(known.end..at) } else { None };
            at = breach.map_or(known.start, |breach| breach + 1);
        }
        self.note(at..range.end, claim);
        breach
    }

    /// The known stretches of `claim` that overlap `range`.
    #[inline]
    fn within(&self, range: Range<usize>, claim: K) -> impl Iterator<Item = Range<usize>> {
        let known = self.list.iter().filter(move |stretch| stretch.claim.is(claim));
        let positions = known.map(|stretch| stretch.positions.clone());
        positions.filter(move |known| known.start < range.end && range.start < known.end)
    }

    /// Records that `claim` holds at all `positions`.
    #[inline]
    fn note(&mut self, mut positions: Range<usize>, claim: K) {
        if positions.len() < SHORTEST {
            return;
        }
        for index in (0..self.list.len()).rev() {
            let known = &self.list[index];
            let Range { start, end } = known.positions;
            if known.claim.is(claim) && start <= positions.end && positions.start <= end {
                positions = positions.start.min(start)..positions.end.max(end);
                self.list.swap_remove(index);
            }
        }
        let expiry = self.edits + (positions.len() / SYMBOLS_AN_EDIT_COSTS) as u64;
        self.push(Stretch { claim, positions, expiry });
    }

    /// In a full list, it takes the place of the one that would be dropped first.
    #[cfg_attr(debug_assertions, inline)]
    fn push(&mut self, stretch: Stretch<K>) {
        if self.list.len() < MOST {
            self.list.push(stretch);
        } else if let Some(least) = self.list.iter_mut().min_by_key(|known| known.expiry)
            && least.expiry < stretch.expiry
        {
            *least = stretch;
        }
    }

    /// Forgets the positions that an edit of `old` touches, and moves the later ones.
    #[inline]
    pub(crate) fn follow(&mut self, old: Range<usize>, new_length: usize) {
        if !self.list.is_empty() {
            self.cut(old, new_length);
        }
    }

    #[cfg_attr(debug_assertions, inline)]
    fn cut(&mut self, old: Range<usize>, new_length: usize) {
        self.edits += 1;
        let moved = |position: usize| position + new_length - old.len();
        // One that is removed gives its place to the last, which has been dealt with.
        for index in (0..self.list.len()).rev() {
            let Stretch { claim, ref mut positions, expiry } = self.list[index];
            let Range { start, end } = *positions;
            // A claim that starts before the edit can reach into it.
            let touched = (old.start + 1).saturating_sub(claim.width());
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
