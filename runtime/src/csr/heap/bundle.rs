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
#[derive(Clone, Default)]
pub struct Bundle([Object; INLINE]);

impl Bundle {
    #[inline]
    pub(in crate::csr) fn pack<const N: usize>(items: [Object; N]) -> Result<Self, Error> {
        if N > INLINE {
            return Self::spill(&mut { items });
        }
        // Only `nil` is left behind.
        let mut items = ManuallyDrop::new(items);
        let mut item = |index| items.get_mut(index).map_or(Object::Nil, take);
        Ok(Bundle([item(0), item(1), item(2)]))
    }

    fn spill(items: &mut [Object]) -> Result<Self, Error> {
        let mut spilled = Buffer::new();
        spilled.resize(items.len(), Object::Nil)?;
        spilled.swap_with_slice(items);
        Ok(Bundle([Object::Spill(Node::new(spilled)?), Object::Nil, Object::Nil]))
    }

    #[inline]
    pub fn unpack<const N: usize>(self) -> [Object; N] {
        let mut items = [const { Object::Nil }; N];
        if N > INLINE {
            self.unspill(&mut items);
        } else {
            // Only `nil` is left behind.
            ManuallyDrop::new(self).0[..N].swap_with_slice(&mut items);
        }
        items
    }

    fn unspill(self, items: &mut [Object]) {
        if let [Object::Spill(mut spilled), ..] = self.0 {
            match Rc::get_mut(&mut spilled) {
                Some(spilled) => items.swap_with_slice(spilled),
                None => items.clone_from_slice(&spilled),
            }
        }
    }
}
