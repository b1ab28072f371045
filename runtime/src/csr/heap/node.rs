//! What an object points to: a header of one word, and then slots that hold objects.

use super::object::{Object, tag};
use super::text::LongText;
use crate::Error;
use crate::limits::pool::{self, Word};
use std::cell::Cell;
use std::marker::PhantomData;
use std::mem::ManuallyDrop;
use std::ops::{BitAnd, BitOr};
use std::ptr::{self, NonNull};

const TEXT_WORDS: usize = size_of::<LongText>().div_ceil(size_of::<Word>());

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Kind {
    Pair,
    /// It has a [`LongText`] in place of slots.
    Text,
    /// One that is too large for an object.
    Integer,
    Function,
    /// A function, and the function for the other argument counts.
    Overloads,
    /// A local variable that is both assigned and captured.
    Cell,
    /// A thunk that is evaluated at most once.
    Pending,
    /// A thunk that is evaluated at each use.
    Afresh,
    Running,
    Done,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) struct Flags(u8);

impl Flags {
    pub(super) const NONE: Flags = Flags(0);
    /// Each half that it leads to is evaluated. Without this, building a list with `:=` would walk
    /// the whole list for each item.
    pub(super) const COMPLETE: Flags = Flags(1);
    /// It leads to nothing that can still be evaluated or assigned, and so is on no cycle.
    pub(super) const INERT: Flags = Flags(1 << 1);
    pub(super) const PLAIN: Flags = Flags(Flags::COMPLETE.0 | Flags::INERT.0);
    /// A thunk that is a pair too, and has the first half of that after its code.
    pub(super) const HAS_FIRST: Flags = Flags(1 << 2);
    /// A thunk that has a site before its captures.
    pub(super) const HAS_SITE: Flags = Flags(1 << 3);
    /// It may have closed a cycle.
    pub(super) const SUSPECT: Flags = Flags(1 << 4);
    /// Only during a search for cycles.
    pub(super) const IN_DOUBT: Flags = Flags(1 << 5);

    #[inline]
    pub(super) fn has(self, flag: Flags) -> bool {
        self & flag == flag
    }
}

#[repr(C, align(8))]
struct Header {
    count: Cell<u32>,
    slots: u16,
    kind: Cell<Kind>,
    flags: Cell<Flags>,
}

/// A node that an object keeps alive for `'a`. With a `NonNull`, each `Option` of it would cost a test.
#[derive(Clone, Copy)]
pub(super) struct Node<'a>(*mut Header, PhantomData<&'a Object>);

/// A place in a node. It lends nothing, since evaluation may replace what it holds.
#[repr(transparent)]
pub(super) struct Slot(Cell<Object>);

impl<'a> Node<'a> {
    /// A node whose slots are `head` and then `rest`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn make<const H: usize, const N: usize>(
        kind: Kind,
        flags: Flags,
        head: [Object; H],
        rest: [Object; N],
    ) -> Result<Object, Error> {
        const { assert!(H + N <= u16::MAX as usize, "too many variables are captured") };
        let block = pool::take(1 + H + N)?;
        // SAFETY: the block has room for the header and both arrays.
        unsafe {
            fill(block.add(1), head);
            fill(block.add(1 + H), rest);
            Ok(finish(block, kind, flags, H + N))
        }
    }

    /// [`Self::make`], also past the memory limit.
    #[cfg_attr(debug_assertions, inline)]
    pub(super) fn make_regardless(kind: Kind, flags: Flags, slots: [Object; 2]) -> Object {
        let block = pool::take_regardless(3);
        // SAFETY: the block has room for the header and the slots.
        unsafe {
            block.add(1).cast().write(slots);
            finish(block, kind, flags, 2)
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn make_text(text: LongText) -> Result<Object, Error> {
        let block = pool::take(1 + TEXT_WORDS)?;
        // SAFETY: the block has room for the header and the text, which words align.
        unsafe {
            block.add(1).cast().write(text);
            Ok(finish(block, Kind::Text, Flags::PLAIN, 0))
        }
    }

    /// # Safety
    ///
    /// `address` is that of a node which lives for `'a`.
    #[inline]
    pub(super) unsafe fn at(address: u64) -> Self {
        Node(ptr::with_exposed_provenance_mut(address as usize), PhantomData)
    }

    #[inline]
    pub(super) fn address(self) -> u64 {
        self.0.addr() as u64
    }

    #[inline]
    fn header(self) -> &'a Header {
        // SAFETY: the node lives, and what changes in its header is in cells.
        unsafe { &*self.0 }
    }

    #[inline]
    pub(super) fn slots(self) -> &'a [Slot] {
        // SAFETY: so many objects follow the header.
        unsafe { std::slice::from_raw_parts(self.0.add(1).cast(), self.slot_count()) }
    }

    #[inline]
    fn slot_count(self) -> usize {
        self.header().slots.into()
    }

    /// # Safety
    ///
    /// Its kind has at least `N` slots.
    #[inline]
    pub(super) unsafe fn first_slots<const N: usize>(self) -> &'a [Slot; N] {
        // SAFETY: they follow the header.
        unsafe { &*self.0.add(1).cast() }
    }

    /// # Safety
    ///
    /// Its kind is [`Kind::Text`].
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) unsafe fn text(self) -> &'a LongText {
        // SAFETY: the text follows the header, and never changes.
        unsafe { &*self.0.add(1).cast() }
    }

    #[inline]
    pub(super) fn kind(self) -> Kind {
        self.header().kind.get()
    }

    /// Only from one state of a thunk to another, with the slots to match.
    #[inline]
    pub(super) fn set_kind(self, kind: Kind) {
        self.header().kind.set(kind);
    }

    #[inline]
    pub(super) fn flags(self) -> Flags {
        self.header().flags.get()
    }

    #[inline]
    pub(super) fn add_flags(self, flags: Flags) {
        self.header().flags.set(self.flags() | flags);
    }

    #[inline]
    pub(super) fn remove_flags(self, flags: Flags) {
        self.header().flags.set(Flags(self.flags().0 & !flags.0));
    }

    #[inline]
    pub(super) fn count(self) -> u32 {
        self.header().count.get()
    }

    /// Like `Rc`, it cannot go on if the count overflows. That takes 32 GiB of references.
    #[inline]
    pub(super) fn add_count(self) {
        let count = self.count().wrapping_add(1);
        self.header().count.set(count);
        if count == 0 {
            std::process::abort();
        }
    }

    /// Gives the count that is left.
    ///
    /// # Safety
    ///
    /// The caller gives a count up.
    #[inline]
    pub(super) unsafe fn remove_count(self) -> u32 {
        let count = self.count() - 1;
        self.header().count.set(count);
        count
    }

    /// The count of a node that is being released, which has no other use for it.
    #[inline]
    pub(super) fn spare_count(self) -> &'a Cell<u32> {
        &self.header().count
    }

    /// Gives the block back to the pool. It does not drop what the slots hold.
    ///
    /// # Safety
    ///
    /// Nothing uses the node again.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) unsafe fn free(self) {
        // SAFETY: these are the sizes that the nodes are made with, and a text is dropped once.
        unsafe {
            let block = NonNull::new_unchecked(self.0).cast();
            if self.kind() == Kind::Text {
                self.0.add(1).cast::<LongText>().drop_in_place();
                pool::give_back(block, 1 + TEXT_WORDS);
            } else {
                pool::give_back(block, 1 + self.slot_count());
            }
        }
    }
}

/// Moves `objects` to `slots`, a word at a time. A wider copy would have to wait for the stores that
/// have just made the array.
///
/// # Safety
///
/// There is room for them.
#[cfg_attr(not(debug_assertions), inline(always))]
unsafe fn fill<const N: usize>(slots: NonNull<Word>, objects: [Object; N]) {
    let objects = ManuallyDrop::new(objects);
    for index in 0..N {
        // SAFETY: the slot takes the object's count over.
        unsafe { slots.add(index).cast().write_volatile(objects[index].word()) };
    }
}

/// Writes the header, and gives the node's first object.
///
/// # Safety
///
/// `block` is new, and holds what `kind` and `slots` say after its first word.
#[cfg_attr(not(debug_assertions), inline(always))]
unsafe fn finish(block: NonNull<Word>, kind: Kind, flags: Flags, slots: usize) -> Object {
    let header = Header {
        count: Cell::new(1),
        slots: slots as u16,
        kind: Cell::new(kind),
        flags: Cell::new(flags),
    };
    // SAFETY: the header is one word, and the object gets its count.
    unsafe {
        block.cast().write(header);
        Object::from_word(block.as_ptr().expose_provenance() as u64 | kind.tag())
    }
}

impl Kind {
    #[inline]
    pub(super) fn tag(self) -> u64 {
        match self {
            Kind::Pair => tag::PAIR,
            Kind::Text => tag::LONG_TEXT,
            Kind::Pending | Kind::Afresh | Kind::Running | Kind::Done => tag::THUNK,
            Kind::Integer | Kind::Function | Kind::Overloads | Kind::Cell => tag::OTHER,
        }
    }
}

impl Slot {
    #[inline]
    pub(super) fn new(object: Object) -> Self {
        Slot(Cell::new(object))
    }

    /// What it holds, without a count of its own. Nothing may replace that while this is in use.
    #[inline]
    pub(super) fn glance(&self) -> ManuallyDrop<Object> {
        // SAFETY: the copy is never dropped, so the slot's count serves both.
        ManuallyDrop::new(unsafe { self.0.as_ptr().read() })
    }

    #[inline]
    pub(super) fn get(&self) -> Object {
        Object::clone(&self.glance())
    }

    /// It leaves `nil`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn take(&self) -> Object {
        self.0.take()
    }

    #[inline]
    pub(super) fn replace(&self, object: Object) -> Object {
        self.0.replace(object)
    }
}

impl BitOr for Flags {
    type Output = Flags;

    #[inline]
    fn bitor(self, other: Flags) -> Flags {
        Flags(self.0 | other.0)
    }
}

impl BitAnd for Flags {
    type Output = Flags;

    #[inline]
    fn bitand(self, other: Flags) -> Flags {
        Flags(self.0 & other.0)
    }
}
