//! A stack that grows in segments, up to the memory limit.

use super::floor::FLOOR;
use crate::Error;
use crate::limits::budget;
use corosensei::stack::{DefaultStack, Stack};
use std::cell::{Cell, RefCell};
use std::mem::ManuallyDrop;

/// The stack that code may use between two checks. Frames of a large program in a debug build are
/// large. Pages that stay untouched cost nothing.
const HEADROOM: usize = 2 << 20;
/// That of a first segment, on which a host's reader or writer may run: a main thread's stack.
const FIRST_HEADROOM: usize = 8 << 20;
/// The room of a first segment, which is free of charge.
const FIRST_ROOM: usize = 256 << 10;
/// Segments double up to this, which bounds what a run is charged for and does not use.
const LARGEST_ROOM: usize = 32 << 20;
/// Enough for a run, its writer, a run that this starts, and its writer.
const MOST_IDLE: usize = 4;

/// It has no type of its own, so that the code that switches stacks is compiled only once.
type Work<'a> = &'a mut dyn FnMut();

struct Segment {
    stack: DefaultStack,
    /// What lies above the headroom.
    room: usize,
}

thread_local! {
    /// The room of the segment in use.
    static ROOM: Cell<usize> = const { Cell::new(0) };
    /// Segments that the current run has left, still charged. A loop that calls across the end of a
    /// segment would otherwise map and unmap one in each round. It is empty between runs, and with
    /// nothing to drop it can still be used while the thread ends.
    static SPARE: RefCell<ManuallyDrop<Vec<Segment>>> =
        const { RefCell::new(ManuallyDrop::new(Vec::new())) };
    /// First segments that nothing runs on. Mapping one takes far longer than a short run.
    static IDLE: RefCell<Vec<Segment>> = const { RefCell::new(Vec::new()) };
}

/// Runs `call` on a further segment, if the memory limit allows one.
#[cold]
#[inline(never)]
pub fn grow<T>(call: impl FnOnce() -> T) -> Result<T, Error> {
    with_result(call, on_next_segment)
}

fn on_next_segment(call: Work<'_>) -> Result<(), Error> {
    let mut segment = next_segment()?;
    segment.run(call);
    SPARE.with_borrow_mut(|spare| spare.push(segment));
    Ok(())
}

/// Runs `work` on a first segment of its own, out of reach of the segments of the code around it.
pub(in crate::limits) fn apart<T>(work: impl FnOnce() -> T) -> Result<T, Error> {
    with_result(work, on_first_segment)
}

fn on_first_segment(work: Work<'_>) -> Result<(), Error> {
    // The list is gone only while the thread ends, and then the segment need not be kept.
    let idle = IDLE.try_with(|idle| idle.borrow_mut().pop()).ok().flatten();
    let mut segment = idle.map_or_else(|| Segment::new(FIRST_ROOM, FIRST_HEADROOM), Ok)?;
    let _outer = OuterSpares(replace_spares(Vec::new()));
    segment.run(work);
    let _ = IDLE.try_with(|idle| {
        let mut idle = idle.borrow_mut();
        if idle.len() < MOST_IDLE {
            idle.push(segment);
        }
    });
    Ok(())
}

/// Runs `work`, which never checks the stack, with at least `bytes` of it, free of charge.
#[cfg(any(feature = "regex", feature = "fancy-regex"))]
pub(crate) fn with_room<T>(bytes: usize, work: impl FnOnce() -> T) -> Result<T, Error> {
    with_result(work, |work| {
        Segment::new(bytes, FIRST_HEADROOM)?.run(work);
        Ok(())
    })
}

/// Has `runner` call `work`, and gives the result of that.
#[inline]
fn with_result<T>(
    work: impl FnOnce() -> T,
    runner: impl FnOnce(Work<'_>) -> Result<(), Error>,
) -> Result<T, Error> {
    let mut work = Some(work);
    let mut result = None;
    runner(&mut || result = work.take().map(|work| work()))?;
    result.ok_or_else(|| Error::bug("work on a segment runs once"))
}

pub(in crate::limits) fn free_spare_segments() {
    let spare = replace_spares(Vec::new());
    budget::release(spare.iter().map(|segment| segment.room).sum());
}

#[inline]
fn replace_spares(segments: Vec<Segment>) -> Vec<Segment> {
    ManuallyDrop::into_inner(SPARE.replace(ManuallyDrop::new(segments)))
}

fn next_segment() -> Result<Segment, Error> {
    if let Some(segment) = SPARE.with_borrow_mut(|spare| spare.pop()) {
        return Ok(segment);
    }
    // Half of what is left at most, so that data can still grow at this depth.
    let wanted = (ROOM.get() * 2).min(LARGEST_ROOM).min(budget::left() / 2);
    let room = wanted.next_multiple_of(FIRST_ROOM).max(FIRST_ROOM);
    if !budget::take(room) {
        return Err(budget::limit_reached());
    }
    Segment::new(room, HEADROOM)
}

impl Segment {
    fn new(room: usize, headroom: usize) -> Result<Self, Error> {
        let stack = DefaultStack::new(room + headroom).map_err(|_| budget::system_refused())?;
        Ok(Segment { stack, room })
    }

    fn run(&mut self, work: Work<'_>) {
        let floor = self.stack.base().get() - self.room;
        let _outer = OuterSegment { floor: FLOOR.replace(floor), room: ROOM.replace(self.room) };
        corosensei::on_stack(&mut self.stack, work);
    }
}

/// The segment to return to, also when the host's reader or writer panics.
struct OuterSegment {
    floor: usize,
    room: usize,
}

impl Drop for OuterSegment {
    #[inline]
    fn drop(&mut self) {
        FLOOR.set(self.floor);
        ROOM.set(self.room);
    }
}

/// The spare segments to return to. Those that they replace are freed, after a panic too.
struct OuterSpares(Vec<Segment>);

impl Drop for OuterSpares {
    #[inline]
    fn drop(&mut self) {
        drop(replace_spares(std::mem::take(&mut self.0)));
    }
}
