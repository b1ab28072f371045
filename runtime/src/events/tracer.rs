//! Passing the events of one run to their readers.

use super::{Action, Cursor, Event, Spot};
use crate::Options;
use std::cell::Cell;

/// Takes an event, and says whether it wants more.
pub(crate) type Recorder = fn(&Event<'_>) -> bool;

pub(crate) struct Tracer {
    pub(crate) depth: Cell<usize>,
    writes_text: bool,
    recorder: Cell<Option<Recorder>>,
}

impl Tracer {
    #[inline]
    pub(crate) fn new(options: &Options) -> Self {
        Tracer {
            depth: Cell::new(0),
            writes_text: options.trace,
            recorder: Cell::new(options.recorder),
        }
    }

    #[inline]
    pub(crate) fn off() -> Self {
        Tracer { depth: Cell::new(0), writes_text: false, recorder: Cell::new(None) }
    }

    /// Whether anything reads events. Without a reader, none is worth making.
    #[inline]
    pub(crate) fn is_on(&self) -> bool {
        self.writes_text || self.is_recording()
    }

    #[inline]
    pub(crate) fn is_recording(&self) -> bool {
        self.recorder.get().is_some()
    }

    #[inline]
    pub(crate) fn descend(&self) {
        self.depth.set(self.depth.get() + 1);
    }

    #[inline]
    pub(crate) fn ascend(&self) {
        self.depth.set(self.depth.get() - 1);
    }

    /// `write_text` is the language's reader in [`text`](super::text).
    #[inline]
    pub(crate) fn report(
        &self,
        spot: &Spot,
        cursor: Option<Cursor<'_>>,
        action: Action<'_>,
        write_text: fn(&Event<'_>),
    ) {
        let event = Event { spot, depth: self.depth.get(), cursor, action };
        if self.writes_text {
            write_text(&event);
        }
        if self.recorder.get().is_some_and(|record| !record(&event)) {
            self.recorder.set(None);
        }
    }
}
