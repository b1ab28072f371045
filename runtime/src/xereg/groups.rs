//! The groups that are defined at one moment.

use super::text::Text;
use crate::Error;
use crate::limits::{Buffer, memory};
use std::ops::Range;
use std::rc::Rc;

/// What an `Rc<Groups>` takes from the allocator on a 64-bit target: 48 bytes, two reference counts
/// and the allocator's own word, rounded up to 16.
const GROUPS_SIZE: usize = 80;

/// A group's name. Only the generations that the program reads by name have a slot.
#[derive(Clone, Copy)]
pub struct Name {
    pub(super) letter: char,
    pub(super) primes: u32,
    first_slot: u32,
    slots: u32,
}

impl Name {
    /// The name of a group that only `#` reaches.
    pub(super) const NONE: Name = Name::new('#', 0, 0..0);

    /// `slots` are those of the letter, from its generation without primes on.
    pub const fn new(letter: char, primes: u32, slots: Range<u32>) -> Self {
        Name { letter, primes, first_slot: slots.start, slots: slots.end - slots.start }
    }

    #[inline]
    pub(super) fn slot(self) -> Option<usize> {
        (self.primes < self.slots).then(|| (self.first_slot + self.primes) as usize)
    }
}

/// It never changes, so taking definitions back is going back to an older one, and a generation
/// lives only as long as a slot or a pending choice holds it.
pub(super) struct Groups {
    pub(super) latest: Text,
    pub(super) latest_name: Name,
    slots: Rc<Buffer<Option<Text>>>,
}

impl Groups {
    pub(super) fn none(nothing: Text) -> Result<Rc<Self>, Error> {
        Self::new(nothing, Name::NONE, Rc::default())
    }

    fn new(
        latest: Text,
        latest_name: Name,
        slots: Rc<Buffer<Option<Text>>>,
    ) -> Result<Rc<Self>, Error> {
        memory::charge(GROUPS_SIZE)?;
        Ok(Rc::new(Groups { latest, latest_name, slots }))
    }

    #[inline]
    pub(super) fn get(&self, name: Name) -> Option<&Text> {
        self.slots.get(name.slot()?)?.as_ref()
    }

    /// These groups and one more, under the first free name from `name` on.
    pub(super) fn with(&self, mut name: Name, text: Text) -> Result<Rc<Self>, Error> {
        while self.get(name).is_some() {
            name.primes += 1;
        }
        let Some(slot) = name.slot() else { return Self::new(text, name, self.slots.clone()) };
        let length = self.slots.len().max(slot + 1);
        let mut slots = Buffer::new();
        slots.reserve(length)?;
        slots.extend_from_slice(&self.slots)?;
        slots.resize(length, None)?;
        slots[slot] = Some(text.clone());
        Self::new(text, name, Rc::new(slots))
    }
}

impl Drop for Groups {
    fn drop(&mut self) {
        memory::release(GROUPS_SIZE);
    }
}
