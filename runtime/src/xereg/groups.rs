//! The groups that are defined at one moment.

use super::text::Text;
use crate::Error;
use crate::limits::Buffer;
use std::ops::Range;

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

/// Stands for all the groups at one moment. The same version has the same groups.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Version(pub(super) u64);

/// A moment among the definitions.
#[derive(Clone, Copy)]
pub(super) struct Mark {
    pub(super) version: Version,
    /// How many slots are filled.
    filled: usize,
}

/// The latest definition. A generation lives only as long as a slot or a pending choice holds it.
#[derive(Clone)]
pub(super) struct Latest {
    pub(super) text: Text,
    pub(super) name: Name,
    pub(super) mark: Mark,
}

impl Latest {
    #[inline]
    fn assign(&mut self, other: &Latest) {
        self.text.assign(&other.text);
        self.name = other.name;
        self.mark = other.mark;
    }
}

/// An empty one still has its last text. A loop mostly fills it from the same store again, and then
/// counts no references.
#[derive(Clone)]
struct Slot {
    is_filled: bool,
    text: Text,
}

/// A slot and its text.
pub(super) type Filling = (usize, Text);

/// A slot is never filled twice, so taking definitions back is emptying those that were filled since.
pub(super) struct Groups {
    pub(super) latest: Latest,
    slots: Buffer<Slot>,
    /// The slots that are filled, the oldest first.
    trail: Buffer<usize>,
    definitions: u64,
}

impl Groups {
    #[inline]
    pub(super) fn none(nothing: Text) -> Self {
        Groups {
            latest: Latest {
                text: nothing,
                name: Name::NONE,
                mark: Mark { version: Version(0), filled: 0 },
            },
            slots: Buffer::new(),
            trail: Buffer::new(),
            definitions: 0,
        }
    }

    #[inline]
    pub(super) fn version(&self) -> Version {
        self.latest.mark.version
    }

    #[inline]
    pub(super) fn get(&self, name: Name) -> Option<&Text> {
        let slot = self.slots.get(name.slot()?)?;
        slot.is_filled.then_some(&slot.text)
    }

    /// Defines the first free name from `name` on.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn define(&mut self, mut name: Name, text: &Text) -> Result<(), Error> {
        while self.get(name).is_some() {
            name.primes += 1;
        }
        self.latest.text.assign(text);
        if let Some(slot) = name.slot() {
            self.fill(slot, text)?;
        }
        self.definitions += 1;
        self.latest.name = name;
        self.latest.mark = Mark { version: Version(self.definitions), filled: self.trail.len() };
        Ok(())
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn fill(&mut self, slot: usize, text: &Text) -> Result<(), Error> {
        if slot >= self.slots.len() {
            self.slots.resize(slot + 1, Slot { is_filled: false, text: text.clone() })?;
        }
        self.slots[slot].is_filled = true;
        self.slots[slot].text.assign(text);
        self.trail.push(slot)
    }

    /// Takes back the definitions after `earlier`.
    #[inline]
    pub(super) fn go_back_to(&mut self, earlier: &Latest) {
        for &slot in &self.trail[earlier.mark.filled..] {
            self.slots[slot].is_filled = false;
        }
        self.trail.truncate(earlier.mark.filled);
        self.latest.assign(earlier);
    }

    /// Adds what the slots have got since `earlier` to `fillings`.
    #[inline]
    pub(super) fn list_since(
        &self,
        earlier: Mark,
        fillings: &mut Buffer<Filling>,
    ) -> Result<(), Error> {
        for &slot in &self.trail[earlier.filled..] {
            fillings.push((slot, self.slots[slot].text.clone()))?;
        }
        Ok(())
    }

    /// Makes definitions again that were once made from this very version.
    #[inline]
    pub(super) fn redo(&mut self, fillings: &[Filling], latest: &Latest) -> Result<(), Error> {
        for (slot, text) in fillings {
            self.fill(*slot, text)?;
        }
        self.latest.assign(latest);
        Ok(())
    }
}
