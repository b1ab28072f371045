//! All that a step reads and changes. It knows nothing of rules, or of whose turn it is.

use super::cell::Cell;
use super::changes::Changes;
use super::effects::Effects;
use super::long::Trail;
use super::matcher::Scratch;
use super::sites::Sites;
use super::store::Store;
use crate::events::Tracer;
use crate::limits::Steps;
use crate::{Error, Options};
use std::ops::Range;

pub(super) struct Workspace<'io, C> {
    pub(super) store: Store<C>,
    pub(super) sites: Sites,
    pub(super) changes: Changes<C>,
    pub(super) effects: Effects<'io>,
    pub(super) steps: Steps,
    pub(super) scratch: Scratch<C>,
    pub(super) trail: Trail,
}

impl<'io, C: Cell> Workspace<'io, C> {
    #[cfg_attr(debug_assertions, inline)]
    pub(super) fn new(store: Store<C>, effects: Effects<'io>, options: &Options) -> Self {
        Workspace {
            store,
            sites: Sites::default(),
            changes: Changes::new(Tracer::new(options).is_on()),
            effects,
            steps: Steps::new(options),
            scratch: Scratch::new(),
            trail: Trail::default(),
        }
    }

    /// Writes the literals in `range`.
    #[inline(never)]
    pub(super) fn write(&mut self, range: Range<usize>) -> Result<(), Error> {
        self.store.segments(range).try_for_each(|symbols| self.effects.write(symbols))
    }

    /// Notes that the sequence gains `copies` of each symbol in `range`.
    #[inline(never)]
    pub(super) fn count_copies(&mut self, range: Range<usize>, copies: u64) {
        for symbols in self.store.segments(range) {
            for &symbol in symbols {
                self.effects.count_added(symbol, copies);
            }
        }
    }

    /// Makes the counts of the symbols exact.
    #[cold]
    #[cfg_attr(debug_assertions, inline)]
    pub(super) fn recount(&mut self) {
        self.effects.counts.fill(0);
        self.count_copies(0..self.store.len(), 1);
    }
}
