//! All that a step reads and changes. It knows nothing of rules, or of whose turn it is.

use super::cell::Cell;
use super::effects::Effects;
use super::matcher::{Reach, Scratch};
use super::sites::Edit;
use super::store::Store;
use crate::limits::{Buffer, Steps};
use crate::{Error, Options};
use std::ops::Range;

pub(super) struct Workspace<'io, C> {
    pub(super) store: Store<C>,
    pub(super) effects: Effects<'io>,
    pub(super) steps: Steps,
    pub(super) is_traced: bool,
    /// The stretches that the current step searches.
    pub(super) windows: Buffer<Range<usize>>,
    /// What the current step replaces, in ascending order.
    pub(super) edits: Buffer<Edit>,
    /// The new symbols of all the edits, one edit after the other.
    pub(super) new_symbols: Buffer<C>,
    pub(super) scratch: Scratch<C>,
}

impl<'io, C: Cell> Workspace<'io, C> {
    pub(super) fn new(store: Store<C>, effects: Effects<'io>, options: &Options) -> Self {
        Workspace {
            store,
            effects,
            steps: Steps::new(options),
            is_traced: options.trace,
            windows: Buffer::new(),
            edits: Buffer::new(),
            new_symbols: Buffer::new(),
            scratch: Scratch::new(),
        }
    }

    /// Widens each of `sites` by what a match can cover. No match spans two windows.
    pub(super) fn find_windows(
        &mut self,
        sites: &[Range<usize>],
        reach: Reach<C>,
    ) -> Result<(), Error> {
        self.windows.clear();
        let mut covered = 0;
        for site in sites {
            let window = match reach {
                Reach::Bounded(length) => {
                    let end = self.store.len().min(site.end + length - 1);
                    site.start.saturating_sub(length - 1)..end
                }
                Reach::Over(alphabet) => {
                    let end = self.store.run_end(site.end.max(covered), alphabet);
                    self.store.run_start(site.start, covered, alphabet)..end
                }
            };
            match self.windows.last_mut() {
                Some(last) if window.start <= covered => last.end = window.end,
                _ => self.windows.push(window.clone())?,
            }
            covered = window.end;
        }
        Ok(())
    }

    pub(super) fn apply_edits(&mut self) -> Result<(), Error> {
        let mut added = 0;
        let mut removed = 0;
        for Edit { old, new_length } in self.edits.iter() {
            let start = old.start + added - removed;
            let symbols = &self.new_symbols[added..][..*new_length];
            self.store.splice(&(start..start + old.len()), symbols)?;
            added += new_length;
            removed += old.len();
        }
        Ok(())
    }

    /// Makes the counts of the symbols exact.
    #[cold]
    pub(super) fn recount(&mut self) {
        self.effects.counts.fill(0);
        let mut position = 0;
        while position < self.store.len() {
            let symbols = self.store.segment_from(position);
            for symbol in symbols {
                self.effects.counts[symbol.index()] += 1;
            }
            position += symbols.len();
        }
    }
}
