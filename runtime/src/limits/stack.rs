//! A stack that grows in segments, up to the memory limit.
//!
//! A function on a recursive cycle starts with
//! `if stack::is_low() { return stack::grow(|| itself(arguments))?; }`.

use super::memory;
use crate::Error;
use corosensei::stack::{DefaultStack, Stack};
use std::cell::{Cell, RefCell};

/// The stack that code may use between two checks. Frames of a large program in a debug build are
/// large, and the host's reader and writer run here too. Pages that stay untouched cost nothing.
const HEADROOM: usize = 2 << 20;
/// The room of a run's first segment, which is free of charge and kept for the thread's next run.
const FIRST_ROOM: usize = 256 << 10;
const LARGEST_ROOM: usize = 32 << 20;

struct Segment {
    stack: DefaultStack,
    /// What lies above the headroom.
    room: usize,
}

thread_local! {
    /// The address below which the current segment has only its headroom left.
    static FLOOR: Cell<usize> = const { Cell::new(0) };
    static ROOM: Cell<usize> = const { Cell::new(0) };
    static FIRST: Cell<Option<Segment>> = const { Cell::new(None) };
    /// Segments that were left, still charged. A loop that calls across the end of a segment would
    /// otherwise map and unmap one in each round.
    static SPARE: RefCell<Vec<Segment>> = const { RefCell::new(Vec::new()) };
}

/// Whether the caller has to go through [`grow`] before it recurses.
#[inline(always)]
pub fn is_low() -> bool {
    let marker = std::mem::MaybeUninit::<u8>::uninit();
    (&raw const marker).addr() < FLOOR.get()
}

/// Runs `call` on a further segment, if the memory limit allows one.
#[cold]
#[inline(never)]
pub fn grow<T>(call: impl FnOnce() -> T) -> Result<T, Error> {
    let mut segment = next_segment()?;
    let result = segment.run(call);
    // The list is gone only while the thread ends, and then the segment can go too.
    let _ = SPARE.try_with(|spare| spare.borrow_mut().push(segment));
    Ok(result)
}

/// Starts a run on a segment of ours, since nothing is known about the host's stack.
pub(super) fn enter<T>(program: impl FnOnce() -> Result<T, Error>) -> Result<T, Error> {
    let kept = FIRST.try_with(Cell::take).ok().flatten();
    let mut segment = kept.map_or_else(|| Segment::new(FIRST_ROOM), Ok)?;
    let result = segment.run(program);
    free_spare_segments();
    let _ = FIRST.try_with(|first| first.set(Some(segment)));
    result
}

pub(super) fn free_spare_segments() {
    let spare = SPARE.try_with(RefCell::take).unwrap_or_default();
    memory::release(spare.iter().map(|segment| segment.room).sum());
}

fn next_segment() -> Result<Segment, Error> {
    if let Ok(Some(segment)) = SPARE.try_with(|spare| spare.borrow_mut().pop()) {
        return Ok(segment);
    }
    // Half of what is left at most, so that data can still grow at this depth.
    let wanted = (ROOM.get() * 2).min(LARGEST_ROOM).min(memory::left() / 2);
    let room = wanted.next_multiple_of(FIRST_ROOM).max(FIRST_ROOM);
    memory::charge(room)?;
    Segment::new(room)
}

impl Segment {
    fn new(room: usize) -> Result<Self, Error> {
        let stack = DefaultStack::new(room + HEADROOM).map_err(|_| memory::system_refused())?;
        Ok(Segment { stack, room })
    }

    fn run<T>(&mut self, call: impl FnOnce() -> T) -> T {
        let floor = self.stack.base().get() - self.room;
        let _outer = Outer { floor: FLOOR.replace(floor), room: ROOM.replace(self.room) };
        corosensei::on_stack(&mut self.stack, call)
    }
}

/// The segment to return to, also when the host's reader or writer panics.
struct Outer {
    floor: usize,
    room: usize,
}

impl Drop for Outer {
    fn drop(&mut self) {
        FLOOR.set(self.floor);
        ROOM.set(self.room);
    }
}
