//! A few objects that travel together.

use super::node::Node;
use super::object::Object;
use crate::Error;
use crate::limits::Buffer;
use std::mem::{ManuallyDrop, take};
use std::rc::Rc;

/// How many items need no allocation of their own. Every thunk is larger for each one more.
const INLINE: usize = 3;

/// Captured variables, or arguments. Both sides know how many there are.
///
/// A Rust closure would give each thunk a type of its own, and so a copy of all the code that makes,
/// runs and drops it.
#[derive(Default)]
pub struct Bundle(ManuallyDrop<[Object; INLINE]>);

impl Bundle {
    #[inline]
    fn of(items: [Object; INLINE]) -> Self {
        Bundle(ManuallyDrop::new(items))
    }

    #[inline]
    pub(in crate::csr) fn pack<const N: usize>(items: [Object; N]) -> Result<Self, Error> {
        if N > INLINE {
            return Self::spill(&mut { items });
        }
        // Only `nil` is left behind, which needs no destructor.
        let mut items = ManuallyDrop::new(items);
        let mut item = |index| items.get_mut(index).map_or(Object::Nil, take);
        Ok(Bundle::of([item(0), item(1), item(2)]))
    }

    fn spill(items: &mut [Object]) -> Result<Self, Error> {
        let mut spilled = Buffer::new();
        spilled.resize(items.len(), Object::Nil)?;
        spilled.swap_with_slice(items);
        Ok(Bundle::of([Object::Spill(Node::new(spilled)?), Object::Nil, Object::Nil]))
    }

    #[inline]
    pub fn unpack<const N: usize>(mut self) -> Result<[Object; N], Error> {
        if N > INLINE {
            let mut items = [const { Object::Nil }; N];
            self.unspill(&mut items)?;
            return Ok(items);
        }
        // Only `nil` is left behind, which needs no destructor.
        let mut bundle = ManuallyDrop::new(self);
        Ok(std::array::from_fn(|index| take(&mut bundle.0[index])))
    }

    fn unspill(&mut self, items: &mut [Object]) -> Result<(), Error> {
        let spilled = match &mut self.0[0] {
            Object::Spill(spilled) if spilled.len() == items.len() => spilled,
            _ => return Err(Error::bug("a bundle has as many items as are unpacked")),
        };
        match Rc::get_mut(spilled) {
            Some(spilled) => items.swap_with_slice(spilled),
            None => items.clone_from_slice(spilled),
        }
        Ok(())
    }
}

impl Clone for Bundle {
    #[inline]
    fn clone(&self) -> Self {
        let [first, second, third] = &*self.0;
        Bundle::of([first.clone(), second.clone(), third.clone()])
    }
}

impl Drop for Bundle {
    #[inline]
    fn drop(&mut self) {
        for item in &mut *self.0 {
            take(item).release();
        }
    }
}
