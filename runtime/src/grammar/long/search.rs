//! Going from match to match of a long shape.

use super::{Anchor, Lead, LongStep, Text};
use crate::grammar::block::Needle;
use crate::grammar::cell::Cell;
use crate::grammar::windows::Reach;
use crate::grammar::workspace::Workspace;
use std::mem::replace;

impl<C: Cell> LongStep<'_, '_, C> {
    /// Goes to the next match, and says whether there is one.
    #[cfg_attr(debug_assertions, inline)]
    pub(in crate::grammar) fn find(&mut self) -> bool {
        while let Some(start) = self.next_start() {
            let Workspace { store, trail, .. } = &mut *self.workspace;
            if !replace(&mut self.has_attempted, true) {
                trail.reset(self.pattern.parts);
            }
            let mut text = Text::new(store, trail, self.row, start);
            if let Some(end) = (self.pattern.attempt)(&mut text, start) {
                self.found = start..end;
                self.from = end;
                return true;
            }
            self.from = text.next_start();
        }
        false
    }

    /// Goes back to before the first window.
    #[cfg_attr(debug_assertions, inline)]
    pub(super) fn rewind(&mut self) {
        self.windows.rewind();
        self.window = 0..0;
        self.from = 0;
        self.has_attempted = false;
    }

    /// The next position where a match may start.
    #[inline]
    fn next_start(&mut self) -> Option<usize> {
        let Some(anchor) = &self.pattern.anchor else {
            return self.seek(self.from, self.pattern.start);
        };
        loop {
            let place = self.seek(self.from + anchor.shortest_lead, anchor.needle)?;
            let starts = self.earliest_start(anchor, place)..place - anchor.shortest_lead + 1;
            self.from = starts.end;
            if let Some(start) = self.workspace.store.find(starts, self.pattern.start) {
                return Some(start);
            }
        }
    }

    /// The first place of `needle` in a window, from `from` on.
    #[cfg_attr(debug_assertions, inline)]
    fn seek(&mut self, from: usize, needle: Needle<C>) -> Option<usize> {
        loop {
            let rest = self.window.start.max(from)..self.window.end;
            if !rest.is_empty()
                && let Some(place) = self.workspace.store.find(rest, needle)
            {
                if let Reach::Anywhere = self.pattern.reach {
                    // There is no other.
                    self.window = place..place + 1;
                }
                return Some(place);
            }
            self.window = self.windows.next(self.workspace)?;
        }
    }

    /// No match that has its anchor at `place`, or later, starts before this.
    #[cfg_attr(debug_assertions, inline)]
    fn earliest_start(&mut self, anchor: &Anchor<C>, place: usize) -> usize {
        let mut start = place;
        for lead in anchor.lead {
            start = match *lead {
                Lead::Symbols(most) => start.saturating_sub(most),
                Lead::Run(class) => self.workspace.store.run_start(start, class),
            };
        }
        start.max(self.from)
    }
}
