use super::{Node, Object};
use crate::Error;
use crate::limits::Buffer;
use std::mem::{ManuallyDrop, take};
use std::rc::Rc;

const INLINE: usize = 3;

/// Captured variables, or arguments. Both sides know how many there are.
///
/// Closures of one type, where Rust's own would each have theirs, take one allocation for a thunk
/// and no instantiation for each place that makes one.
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
        // Only `nil` is left behind.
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
    pub fn unpack<const N: usize>(mut self) -> [Object; N] {
        if N > INLINE {
            let mut items = [const { Object::Nil }; N];
            self.unspill(&mut items);
            return items;
        }
        // Only `nil` is left behind.
        let mut bundle = ManuallyDrop::new(self);
        std::array::from_fn(|index| take(&mut bundle.0[index]))
    }

    fn unspill(&mut self, items: &mut [Object]) {
        if let Object::Spill(spilled) = &mut self.0[0] {
            match Rc::get_mut(spilled) {
                Some(spilled) => items.swap_with_slice(spilled),
                None => items.clone_from_slice(spilled),
            }
        }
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
        self.0.iter_mut().for_each(|item| take(item).release());
    }
}
