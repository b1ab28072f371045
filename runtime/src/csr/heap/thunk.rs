//! Thunks. The slots of one are its code, perhaps the first half of a pair, perhaps a site, and what it
//! captures. Its value then takes the place of the code.

use super::function::Arguments;
use super::node::{Flags, Kind, Node, Slot};
use super::object::{Object, tag};
use crate::Error;
use crate::csr::run::Run;
use crate::events;
use crate::place::Mark;
use std::mem::forget;
use std::ptr;

/// Mostly an operator, or what is called.
pub type Site = &'static Mark;

/// An expression that is evaluated later, from the variables that it captured.
#[repr(align(8))]
pub struct Code {
    pub site: Site,
    /// The function that it stands in, for the message of a limit. A library's is empty.
    pub inside: &'static str,
    /// It may give another thunk, for a call in tail position.
    pub body: fn(Captures, &mut Run<'_>) -> Result<Object, Error>,
}

/// The variables that a thunk or a function has captured. Both sides know how many there are.
///
/// A Rust closure would give each thunk a type of its own, and so a copy of all the code that makes,
/// runs and drops it.
pub struct Captures(pub(super) Object);

#[derive(Clone, Copy)]
pub(in crate::csr) struct Thunk<'a>(Node<'a>);

pub(in crate::csr) enum State {
    /// To be evaluated at most once.
    Pending(&'static Code),
    /// To be evaluated at each use.
    Afresh(&'static Code),
    Running,
    Done(Object),
}

/// What a thunk is to run: code, or a library's code with the place of its call.
pub trait Script: Copy {
    fn thunk<const N: usize>(self, captures: [Object; N]) -> Result<Object, Error>;

    fn thunk_with_first<const N: usize>(
        self,
        first: Object,
        captures: [Object; N],
    ) -> Result<Object, Error>;
}

impl Code {
    #[inline]
    fn hidden(&'static self) -> Object {
        Object::immediate(address(self) / 8, tag::CODE)
    }

    /// # Safety
    ///
    /// `slot` holds what [`Self::hidden`] gave.
    #[inline]
    unsafe fn in_slot(slot: &Slot) -> &'static Code {
        // SAFETY: without its tag, this is the address of a `&'static Code`.
        unsafe { &*ptr::with_exposed_provenance((slot.glance().word() - tag::CODE) as usize) }
    }
}

impl Script for &'static Code {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn thunk<const N: usize>(self, captures: [Object; N]) -> Result<Object, Error> {
        Node::make(Kind::Pending, Flags::NONE, [self.hidden()], captures)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn thunk_with_first<const N: usize>(
        self,
        first: Object,
        captures: [Object; N],
    ) -> Result<Object, Error> {
        Node::make(Kind::Pending, Flags::HAS_FIRST, [self.hidden(), first], captures)
    }
}

impl Script for (&'static Code, Site) {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn thunk<const N: usize>(self, captures: [Object; N]) -> Result<Object, Error> {
        let (code, site) = self;
        Node::make(Kind::Pending, Flags::HAS_SITE, [code.hidden(), hide(site)], captures)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn thunk_with_first<const N: usize>(
        self,
        first: Object,
        captures: [Object; N],
    ) -> Result<Object, Error> {
        let (code, site) = self;
        let flags = Flags::HAS_FIRST | Flags::HAS_SITE;
        Node::make(Kind::Pending, flags, [code.hidden(), first, hide(site)], captures)
    }
}

/// A thunk that is evaluated at its first use.
#[inline]
pub fn delay<const N: usize>(captures: [Object; N], script: impl Script) -> Result<Object, Error> {
    script.thunk(captures)
}

/// How many slots of a thunk or a function come before its captures.
#[inline]
fn own_slots(node: Node<'_>) -> usize {
    let count = |flag| usize::from(node.flags().has(flag));
    1 + count(Flags::HAS_FIRST) + count(Flags::HAS_SITE)
}

/// Makes a thunk that nothing else refers to yet one that is evaluated at each use.
#[cfg_attr(debug_assertions, inline)]
pub fn afresh(argument: Object) -> Result<Object, Error> {
    if let Some(Thunk(node)) = argument.as_thunk() {
        if node.kind() != Kind::Pending || node.count() > 1 {
            return Err(Error::bug("the thunk for an `expr` parameter is new"));
        }
        node.set_kind(Kind::Afresh);
    }
    Ok(argument)
}

/// A reference as an object that has no node.
#[inline]
pub(super) fn hide<T>(reference: &'static T) -> Object {
    const { assert!(align_of::<T>() > 1) };
    // SAFETY: the address is even, so it is not taken for that of a node.
    unsafe { Object::from_word(address(reference)) }
}

#[inline]
fn address<T>(reference: &'static T) -> u64 {
    ptr::from_ref(reference).expose_provenance() as u64
}

/// # Safety
///
/// `slot` holds what [`hide`] has made of a `T`.
#[inline]
pub(super) unsafe fn reveal<T>(slot: &Slot) -> &'static T {
    // SAFETY: this is the address of a `&'static T`.
    unsafe { &*ptr::with_exposed_provenance(slot.glance().word() as usize) }
}

impl Object {
    #[inline]
    pub(in crate::csr) fn is_thunk(&self) -> bool {
        self.tag() == tag::THUNK
    }

    #[inline]
    pub(in crate::csr) fn as_thunk(&self) -> Option<Thunk<'_>> {
        self.node_with(tag::THUNK).map(Thunk)
    }

    /// For a thunk that has no value yet. A library's thunk, whose making no event reports, may get
    /// the address of an earlier one. So the code counts too.
    #[inline]
    pub(in crate::csr) fn thunk_identity(&self) -> Option<events::Thunk> {
        Some(events::Thunk([self.word(), self.as_thunk()?.head().glance().word()]))
    }

    /// Runs the `code` that its [`State`] has given.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(in crate::csr) fn enter(self, code: &Code, run: &mut Run<'_>) -> Result<Object, Error> {
        (code.body)(Captures(self), run)
    }
}

impl<'a> Thunk<'a> {
    #[inline]
    fn head(self) -> &'a Slot {
        // SAFETY: a thunk has its code or its value.
        let [head] = unsafe { self.0.first_slots() };
        head
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(in crate::csr) fn state(self) -> State {
        // SAFETY: the first slot holds the code until the thunk is done.
        let code = || unsafe { Code::in_slot(self.head()) };
        match self.0.kind() {
            Kind::Pending => State::Pending(code()),
            Kind::Afresh => State::Afresh(code()),
            Kind::Done => State::Done(self.head().get()),
            _ => State::Running,
        }
    }

    #[inline]
    pub(in crate::csr) fn value(self) -> Option<Object> {
        (self.0.kind() == Kind::Done).then(|| self.head().get())
    }

    /// Its code will take the captures away.
    #[inline]
    pub(in crate::csr) fn start(self) {
        if self.0.kind() == Kind::Pending {
            self.0.set_kind(Kind::Running);
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(in crate::csr) fn finish(self, value: Object) {
        self.0.set_kind(Kind::Done);
        // It was the code, which needs no destructor.
        forget(self.head().replace(value));
    }

    /// What its errors blame.
    #[inline]
    pub(in crate::csr) fn site(self) -> Site {
        let Thunk(node) = self;
        // SAFETY: a site stays in its slot, and the code until the thunk is done.
        unsafe {
            if node.flags().has(Flags::HAS_SITE) {
                reveal(&node.slots()[own_slots(node) - 1])
            } else if node.kind() != Kind::Done {
                Code::in_slot(self.head()).site
            } else {
                Mark::NOWHERE
            }
        }
    }
}

impl Captures {
    #[inline]
    fn slots(&self) -> &[Slot] {
        let Some(node) = self.0.node() else { return &[] };
        node.slots().get(own_slots(node)..).unwrap_or(&[])
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn unpack<const N: usize>(self) -> Result<[Object; N], Error> {
        let (Some(node), Ok(slots)) = (self.0.node(), <&[Slot; N]>::try_from(self.slots())) else {
            return Err(Error::bug("as many variables are unpacked as were captured"));
        };
        for slot in slots {
            slot.glance().prefetch();
        }
        if node.count() == 1 {
            let captures = slots.each_ref().map(Slot::take);
            // SAFETY: this was its only object, and its other slots hold no node.
            unsafe { node.free() };
            forget(self);
            return Ok(captures);
        }
        let is_last_use = node.kind() == Kind::Running;
        Ok(slots.each_ref().map(|slot| if is_last_use { slot.take() } else { slot.get() }))
    }

    /// The site that the thunk was made with.
    #[inline]
    pub fn site(&self) -> Site {
        self.0.as_thunk().map_or(Mark::NOWHERE, Thunk::site)
    }

    #[inline]
    pub(in crate::csr) fn thunk_identity(&self) -> Option<events::Thunk> {
        self.0.thunk_identity()
    }

    /// Those of a thunk that stands for a call.
    #[inline]
    pub(in crate::csr) fn as_arguments(&self) -> Arguments<'_> {
        Arguments(self.slots())
    }
}
