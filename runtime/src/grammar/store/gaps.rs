//! Where the free cells of a store lie. Nothing here depends on the width of a symbol.

use std::ops::Range;

/// Each place that is edited gets a gap of its own, up to this many. Finding a cell goes through
/// the list, so it has to stay short.
const MOST_GAPS: usize = 32;
/// A gap that has to go further than this leaves half of itself behind. It bounds the symbols that
/// two heads at work in turn make a gap cross each time.
const FAR: usize = 512;

/// Free cells just before the symbol at the position `at`.
#[derive(Clone, Copy)]
pub(super) struct Gap {
    pub(super) at: usize,
    pub(super) size: usize,
}

/// The gap that follows a range.
pub(super) struct Following {
    pub(super) index: usize,
    pub(super) gap: Gap,
    /// The cell where the range starts.
    pub(super) cell: usize,
}

/// Copies the cells of a range to an index.
pub(super) type Mover<'a> = &'a mut dyn FnMut(Range<usize>, usize);

pub(super) struct Gaps {
    /// Ascending, at different positions, and never empty.
    list: Vec<Gap>,
    /// The cells before the first symbol that are no gap.
    padding: usize,
    /// How far gaps have been moved for want of another.
    wasted: usize,
}

impl Gaps {
    #[cfg_attr(debug_assertions, inline)]
    pub(super) fn new(padding: usize, length: usize) -> Self {
        Gaps { list: vec![Gap { at: length, size: 0 }], padding, wasted: 0 }
    }

    #[inline]
    pub(super) fn count(&self) -> usize {
        self.list.len()
    }

    #[inline]
    pub(super) fn size(&self, index: usize) -> usize {
        self.list[index].size
    }

    /// The cell of the symbol at `position`.
    #[inline]
    pub(super) fn cell_of(&self, position: usize) -> usize {
        let before = self.list.iter().take_while(|gap| gap.at <= position);
        self.padding + position + before.map(|gap| gap.size).sum::<usize>()
    }

    /// The cells of the gap at `index`.
    #[inline]
    pub(super) fn cells(&self, index: usize) -> Range<usize> {
        let end = self.cell_of(self.list[index].at);
        end - self.list[index].size..end
    }

    /// The position of the first gap from `position` on.
    #[inline]
    pub(super) fn next_from(&self, position: usize) -> Option<usize> {
        self.list.iter().map(|gap| gap.at).find(|&at| at >= position)
    }

    /// The cells of the symbols in `range`, from gap to gap.
    #[inline]
    pub(super) fn segments(&self, mut range: Range<usize>) -> impl Iterator<Item = Range<usize>> {
        std::iter::from_fn(move || {
            if range.is_empty() {
                return None;
            }
            let end = self.next_from(range.start + 1).unwrap_or(range.end).min(range.end);
            let first = self.cell_of(range.start);
            let cells = first..first + end - range.start;
            range.start = end;
            Some(cells)
        })
    }

    /// The first gap from the end of `range` on, unless one divides `range`.
    #[inline]
    pub(super) fn following(&self, range: &Range<usize>) -> Option<Following> {
        let mut cell = self.padding + range.start;
        for (index, &gap) in self.list.iter().enumerate() {
            if gap.at >= range.end {
                return Some(Following { index, gap, cell });
            }
            if gap.at > range.start {
                return None;
            }
            cell += gap.size;
        }
        None
    }

    /// The cell where `range` starts, unless a gap divides it.
    #[inline]
    pub(super) fn cell_of_whole(&self, range: &Range<usize>) -> Option<usize> {
        let mut cell = self.padding + range.start;
        for gap in &self.list {
            if gap.at > range.start {
                return (gap.at >= range.end).then_some(cell);
            }
            cell += gap.size;
        }
        Some(cell)
    }

    /// Moves all the gaps at the positions `from` to `to`, which is in that range or next to it.
    #[cfg_attr(debug_assertions, inline)]
    pub(super) fn gather(&mut self, from: Range<usize>, to: usize, copy: Mover<'_>) {
        if let [only] = self.list[..] {
            if from.contains(&only.at) {
                self.shift(0, to, copy);
            }
            return;
        }
        for index in 0..self.list.len() {
            if (to + 1..from.end).contains(&self.list[index].at) {
                self.shift(index, to, copy);
            }
        }
        for index in (0..self.list.len()).rev() {
            if (from.start..to).contains(&self.list[index].at) {
                self.shift(index, to, copy);
            }
        }
        self.merge();
    }

    /// Puts a gap at `to`, and gives its index.
    #[inline]
    pub(super) fn bring(&mut self, to: usize, length: usize, copy: Mover<'_>) -> usize {
        let present = self.list.iter().position(|gap| gap.at == to);
        present.unwrap_or_else(|| self.fetch(to, length, copy))
    }

    /// Moves the nearest gap, or half of it, to `to`, and gives its index.
    #[cfg_attr(debug_assertions, inline)]
    fn fetch(&mut self, to: usize, length: usize, copy: Mover<'_>) -> usize {
        let distances = self.list.iter().map(|gap| gap.at.abs_diff(to));
        let (distance, mut index) = distances.zip(0..).min().expect("there is always a gap");
        if distance > FAR && self.list.len() < MOST_GAPS {
            let Gap { at, size } = self.list[index];
            self.list[index].size -= size / 2;
            index += usize::from(to > at);
            self.list.insert(index, Gap { at, size: size / 2 });
        } else if distance > FAR {
            self.wasted += distance;
            // All gaps are taken, perhaps by places that are no longer edited. Joining them moves
            // each symbol once at most, which is no more than has been wasted by now.
            if self.wasted > length {
                self.wasted = 0;
                self.gather(0..length + 1, to, copy);
                return 0;
            }
        }
        self.shift(index, to, copy);
        index
    }

    /// Moves a gap over symbols only, never over another gap.
    #[cfg_attr(debug_assertions, inline)]
    fn shift(&mut self, index: usize, to: usize, copy: Mover<'_>) {
        let Gap { at, size } = self.list[index];
        let free_before: usize = self.list[..index].iter().map(|gap| gap.size).sum();
        let start = self.padding + at + free_before;
        let end = start + size;
        if to < at {
            let crossed = at - to;
            copy(start - crossed..start, end - crossed);
        } else if to > at {
            let crossed = to - at;
            copy(end..end + crossed, start);
        }
        self.list[index].at = to;
    }

    /// Makes one gap of those at the same position.
    #[cfg_attr(debug_assertions, inline)]
    fn merge(&mut self) {
        self.list.dedup_by(|next, kept| {
            let is_same_place = next.at == kept.at;
            if is_same_place {
                kept.size += next.size;
            }
            is_same_place
        });
    }

    /// Records that an edit turned the gap at `index` into `edited`.
    #[inline]
    pub(super) fn replace(&mut self, index: usize, edited: Gap) {
        let old = std::mem::replace(&mut self.list[index], edited);
        for later in &mut self.list[index + 1..] {
            later.at = later.at + old.size - edited.size;
        }
        let neighbours = &self.list[index.saturating_sub(1)..self.list.len().min(index + 2)];
        if neighbours.windows(2).any(|pair| pair[0].at == pair[1].at) {
            self.merge();
        }
    }

    /// Shares `free` cells evenly among the gaps, and gives the one at `index` `extra` on top.
    #[cfg_attr(debug_assertions, inline)]
    pub(super) fn spread(
        &mut self,
        free: usize,
        index: usize,
        extra: usize,
        length: usize,
        copy: Mover<'_>,
    ) {
        let mut places = self.list.clone();
        self.gather(0..length + 1, length, copy);
        let count = places.len();
        for gap in &mut places {
            gap.size = free / count;
        }
        places[index].size += extra + free % count;
        // The symbols are now in one piece. Each segment moves to its place, the last one first.
        let mut end = length;
        let mut offset = free + extra;
        for gap in places.iter().rev() {
            let start = self.padding + gap.at;
            copy(start..self.padding + end, start + offset);
            end = gap.at;
            offset -= gap.size;
        }
        self.list = places;
    }
}
