//! Small blocks of memory for one run, with a list of the free ones for each size.
//!
//! Taking a block and giving it back are a few instructions each, and a block has no overhead. The
//! budget is charged for whole chunks, which stay until the run ends.

use super::{memory, pages};
use crate::Error;
use std::alloc::{Layout, alloc, dealloc, handle_alloc_error};
use std::cell::Cell;
use std::mem::{ManuallyDrop, MaybeUninit};
use std::ptr::NonNull;

/// What blocks are measured in.
#[repr(align(8))]
pub(crate) struct Word(#[expect(dead_code, reason = "it only gives the size")] MaybeUninit<u64>);

/// In words. A larger block is rare, and comes from the allocator.
const LARGEST_BLOCK: usize = 12;
/// In words. A short run then asks the allocator once, and for little.
const FIRST_CHUNK: usize = 1 << 7;
/// In words. Chunks grow up to this, which bounds what a run is charged for and does not use.
const LARGEST_CHUNK: usize = 1 << 21;
/// In words. So much of a chunk is cut into blocks at once: one page.
const LARGEST_BATCH: usize = 1 << 9;
/// In words: a cache line.
const LINE: usize = 8;

/// A free block starts with a link to the next.
type Link = Option<NonNull<Word>>;

struct Pool {
    /// By size in words.
    free: [Cell<Link>; LARGEST_BLOCK + 1],
    /// Words in blocks that have been taken and not given back.
    in_use: Cell<usize>,
    /// Words in all chunks.
    size: Cell<usize>,
    /// Words at the end of the last chunk that are in no block yet.
    uncut: Cell<usize>,
    /// With nothing to drop, the pool can still be used while the thread ends.
    chunks: ManuallyDrop<Cell<Vec<NonNull<[Word]>>>>,
}

thread_local! {
    static POOL: Pool = const { Pool::new() };
}

/// `POOL.with` is not inlined around more than the smallest closure.
#[inline]
fn current() -> &'static Pool {
    // SAFETY: the pool has no destructor, so it lasts as long as its thread, which it cannot leave.
    unsafe { &*POOL.with(std::ptr::from_ref) }
}

/// While it lives, blocks come from a new pool. Dropping it brings back that of the code around it.
pub(crate) struct OwnPool(Pool);

impl OwnPool {
    /// # Safety
    ///
    /// While it lives, no block that was taken before may be given back.
    pub(crate) unsafe fn open() -> Self {
        let outer = Pool::new();
        current().swap(&outer);
        OwnPool(outer)
    }

    /// Whether each of its blocks has been given back.
    #[inline]
    pub(crate) fn is_unused(&self) -> bool {
        current().in_use.get() == 0
    }
}

impl Drop for OwnPool {
    fn drop(&mut self) {
        let is_unused = self.is_unused();
        current().swap(&self.0);
        let chunks = self.0.chunks.take();
        // A block that is still in use is a bug, and a leak is then the lesser harm.
        if is_unused {
            for chunk in chunks {
                // SAFETY: it is from `allocate`, and each of its blocks has been given back.
                unsafe { deallocate(chunk) };
            }
        }
    }
}

/// A block of so many `words`, which are 1 or more.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn take(words: usize) -> Result<NonNull<Word>, Error> {
    if words > LARGEST_BLOCK {
        return charge_and_allocate(words).map(NonNull::cast);
    }
    match current().pop(words) {
        Some(block) => Ok(block),
        None => take_new(words),
    }
}

#[cold]
#[inline(never)]
fn take_new(words: usize) -> Result<NonNull<Word>, Error> {
    let pool = current();
    if pool.uncut.get() < words {
        // A quarter of what is left at most, so that strings and the stack can still grow.
        let affordable = memory::left() / size_of::<Word>() / 4;
        let wanted = (3 * pool.size.get()).next_power_of_two().clamp(FIRST_CHUNK, LARGEST_CHUNK);
        pool.add_chunk(charge_and_allocate(wanted.min(affordable).max(words))?);
    }
    pool.cut(words);
    pool.pop(words).ok_or_else(|| Error::bug("a chunk has room for a block"))
}

/// [`take`] for a small block and a caller that cannot fail. Past the limit it takes just this one
/// block, so that the next [`take`] reports the limit.
pub(crate) fn take_regardless(words: usize) -> NonNull<Word> {
    take(words).unwrap_or_else(|_| {
        let chunk = allocate(words).unwrap_or_else(|| handle_alloc_error(layout(words)));
        let pool = current();
        pool.add_chunk(chunk);
        pool.uncut.set(0);
        pool.in_use.set(pool.in_use.get() + words);
        chunk.cast()
    })
}

/// # Safety
///
/// `block` was taken with the same `words`, and is not used again.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) unsafe fn give_back(block: NonNull<Word>, words: usize) {
    if words > LARGEST_BLOCK {
        memory::release(words * size_of::<Word>());
        // SAFETY: `take` has allocated it with this length.
        return unsafe { deallocate(NonNull::slice_from_raw_parts(block, words)) };
    }
    let pool = current();
    pool.in_use.set(pool.in_use.get().wrapping_sub(words));
    // SAFETY: the caller gives the block up.
    unsafe { pool.push(block, words) };
}

/// The bytes that the budget has left, and those that the pool holds for later.
#[inline]
pub(crate) fn available() -> usize {
    let idle = current().size.get() - current().in_use.get();
    memory::left().saturating_add(idle * size_of::<Word>())
}

impl Pool {
    const fn new() -> Self {
        Pool {
            free: [const { Cell::new(None) }; _],
            in_use: Cell::new(0),
            size: Cell::new(0),
            uncut: Cell::new(0),
            chunks: ManuallyDrop::new(Cell::new(Vec::new())),
        }
    }

    fn swap(&self, other: &Pool) {
        for words in 0..=LARGEST_BLOCK {
            self.free[words].swap(&other.free[words]);
        }
        self.in_use.swap(&other.in_use);
        self.size.swap(&other.size);
        self.uncut.swap(&other.uncut);
        self.chunks.swap(&other.chunks);
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn pop(&self, words: usize) -> Link {
        let block = self.free[words].get()?;
        // SAFETY: `push` has written the link, and nothing else touches a free block.
        self.free[words].set(unsafe { block.cast::<Link>().read() });
        self.in_use.set(self.in_use.get().wrapping_add(words));
        Some(block)
    }

    /// # Safety
    ///
    /// `block` is so many `words` of a chunk, and nothing else uses them.
    #[inline]
    unsafe fn push(&self, block: NonNull<Word>, words: usize) {
        // SAFETY: a word has room for a link, and is aligned for one.
        unsafe { block.cast::<Link>().write(self.free[words].replace(Some(block))) };
    }

    fn add_chunk(&self, chunk: NonNull<[Word]>) {
        let mut chunks = self.chunks.take();
        chunks.push(chunk);
        self.chunks.set(chunks);
        self.size.set(self.size.get() + chunk.len());
        self.uncut.set(chunk.len());
    }

    /// Makes free blocks of the next part of the last chunk, which has room for one.
    fn cut(&self, words: usize) {
        let chunks = self.chunks.take();
        if let Some(&chunk) = chunks.last() {
            let start = chunk.len() - self.uncut.get();
            // A small chunk has to serve several sizes.
            let batch = (chunk.len() / 8).clamp(words, LARGEST_BATCH).min(self.uncut.get());
            let count = batch / words;
            // So a block of four words never lies in two lines.
            self.uncut.set(self.uncut.get().saturating_sub((count * words).next_multiple_of(LINE)));
            for index in (0..count).rev() {
                // SAFETY: these words lie in the chunk, and were uncut until now.
                unsafe { self.push(chunk.cast::<Word>().add(start + index * words), words) };
            }
        }
        self.chunks.set(chunks);
    }
}

fn charge_and_allocate(words: usize) -> Result<NonNull<[Word]>, Error> {
    let bytes = layout(words).size();
    memory::charge(bytes)?;
    let Some(room) = allocate(words) else {
        memory::release(bytes);
        return Err(memory::system_refused());
    };
    pages::prefer_large(room.as_ptr().cast(), bytes);
    Ok(room)
}

/// A chunk starts at a cache line, and a large one at a large page. `words` are at most
/// [`LARGEST_CHUNK`].
fn layout(words: usize) -> Layout {
    let bytes = words * size_of::<Word>();
    let alignment =
        if bytes >= pages::SMALLEST { pages::LARGE_PAGE } else { size_of::<[Word; LINE]>() };
    Layout::from_size_align(bytes, alignment).unwrap_or(Layout::new::<[Word; LARGEST_CHUNK]>())
}

fn allocate(words: usize) -> Option<NonNull<[Word]>> {
    // SAFETY: no block and no chunk is empty.
    let start = NonNull::new(unsafe { alloc(layout(words)) })?;
    Some(NonNull::slice_from_raw_parts(start.cast(), words))
}

/// # Safety
///
/// `words` is from [`allocate`], and is not used again.
unsafe fn deallocate(words: NonNull<[Word]>) {
    // SAFETY: this is the layout that it was allocated with.
    unsafe { dealloc(words.as_ptr().cast(), layout(words.len())) };
}
