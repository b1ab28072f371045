//! Functions as values. The slots of one are its entry and what it captures.

use super::node::{Flags, Kind, Node, Slot};
use super::object::Object;
use super::thunk::{Captures, Site, hide, reveal};
use crate::Error;
use crate::csr::run::Run;

/// A function for one argument count.
pub struct Entry {
    pub arity: usize,
    /// It may give a thunk, for a call in tail position.
    pub body: fn(Captures, Arguments<'_>, Site, &mut Run<'_>) -> Result<Object, Error>,
}

/// Those of one call. The function takes them away.
#[derive(Clone, Copy)]
pub struct Arguments<'a>(pub(super) &'a [Slot]);

/// A function for one argument count.
#[inline]
pub fn function<const N: usize>(
    captures: [Object; N],
    entry: &'static Entry,
) -> Result<Object, Error> {
    let flags = captures.iter().fold(Flags::PLAIN, |flags, capture| flags & capture.flags());
    Node::make(Kind::Function, flags | Flags::COMPLETE, [hide(entry)], captures)
}

impl Object {
    /// If it is a function for one argument count.
    #[inline]
    pub(in crate::csr) fn entry(&self) -> Option<&'static Entry> {
        let node = self.node_of(Kind::Function)?;
        // SAFETY: a function's first slot is its entry.
        Some(unsafe { reveal(&node.first_slots::<1>()[0]) })
    }

    /// Runs the `entry` that it has given.
    #[inline]
    pub(in crate::csr) fn apply(
        self,
        entry: &Entry,
        arguments: Arguments<'_>,
        site: Site,
        run: &mut Run<'_>,
    ) -> Result<Object, Error> {
        (entry.body)(Captures(self), arguments, site, run)
    }

    /// This function for one argument count, together with the function `others`.
    #[inline]
    pub(in crate::csr) fn beside(self, others: Object) -> Result<Object, Error> {
        let flags = self.flags() & others.flags() & Flags::PLAIN;
        Node::make(Kind::Overloads, flags, [], [self, others])
    }

    /// What it is for each argument count. What is no function has none.
    pub(in crate::csr) fn cases(&self) -> impl Iterator<Item = (&'static Entry, Object)> + use<> {
        let mut rest = self.clone();
        std::iter::from_fn(move || {
            let (case, others) = match rest.node_of(Kind::Overloads).map(Node::slots) {
                Some([case, others]) => (case.get(), others.get()),
                _ => (rest.clone(), Object::NIL),
            };
            rest = others;
            Some((case.entry()?, case))
        })
    }
}

impl<'a> Arguments<'a> {
    /// Lets `call` have `objects` as arguments.
    #[inline]
    pub(in crate::csr) fn lend<const N: usize, T>(
        objects: [Object; N],
        call: impl FnOnce(Arguments<'_>) -> T,
    ) -> T {
        call(Arguments(&objects.map(Slot::new)))
    }

    #[inline]
    pub fn unpack<const N: usize>(self) -> Result<[Object; N], Error> {
        match <&[Slot; N]>::try_from(self.0) {
            Ok(slots) => Ok(slots.each_ref().map(Slot::take)),
            Err(_) => Err(Error::bug("a function gets as many arguments as it takes")),
        }
    }

    #[inline]
    pub(in crate::csr) fn count(self) -> usize {
        self.0.len()
    }

    /// Takes the first one off.
    #[inline]
    pub(in crate::csr) fn pop_front(&mut self) -> Option<Object> {
        self.0.split_off_first().map(Slot::take)
    }
}
