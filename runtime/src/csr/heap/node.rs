//! What every object on the heap is wrapped in.

use crate::Error;
use crate::limits::memory;
use std::any::Any;
use std::cell::{Cell, RefCell};
use std::mem::{ManuallyDrop, take};
use std::ops::{Deref, DerefMut};
use std::rc::Rc;

/// How deep dropping may recurse before the rest is put off. It guards the stack against a long list,
/// and any small number would do.
const DEEPEST_DROP: usize = 48;

thread_local! {
    static DEPTH: Cell<usize> = const { Cell::new(0) };
    /// Spares the outermost drop a look into `PUT_OFF`, which costs more.
    static HAS_PUT_OFF: Cell<bool> = const { Cell::new(false) };
    static PUT_OFF: RefCell<Vec<Box<dyn Any>>> = const { RefCell::new(Vec::new()) };
}

/// An allocation that is charged while it lives, and that can head a chain of any length.
pub struct Node<T: Default + 'static>(ManuallyDrop<T>);

impl<T: Default> Node<T> {
    /// With the two reference counts, and the allocator's own word.
    const SIZE: usize = (size_of::<T>() + 3 * size_of::<usize>()).next_multiple_of(16);

    #[inline]
    pub(in crate::csr) fn new(contents: T) -> Result<Rc<Self>, Error> {
        memory::charge(Self::SIZE)?;
        Ok(Rc::new(Node(ManuallyDrop::new(contents))))
    }
}

impl<T: Default> Drop for Node<T> {
    fn drop(&mut self) {
        memory::release(Self::SIZE);
        // The default that stays behind owns nothing, so it need not be dropped.
        let contents = take(&mut *self.0);
        let depth = DEPTH.get();
        if depth == DEEPEST_DROP {
            return put_off(Box::new(contents));
        }
        DEPTH.set(depth + 1);
        drop(contents);
        if depth == 0 && HAS_PUT_OFF.get() {
            drop_what_was_put_off();
        }
        DEPTH.set(depth);
    }
}

#[cold]
fn put_off(contents: Box<dyn Any>) {
    HAS_PUT_OFF.set(true);
    // The list is gone only while the thread ends. A leak is then better than a deep recursion.
    let contents = ManuallyDrop::new(contents);
    let _ = PUT_OFF.try_with(|list| list.borrow_mut().push(ManuallyDrop::into_inner(contents)));
}

#[cold]
fn drop_what_was_put_off() {
    while let Ok(Some(contents)) = PUT_OFF.try_with(|list| list.borrow_mut().pop()) {
        drop(contents);
    }
    HAS_PUT_OFF.set(false);
}

impl<T: Default> Deref for Node<T> {
    type Target = T;

    #[inline]
    fn deref(&self) -> &T {
        &self.0
    }
}

impl<T: Default> DerefMut for Node<T> {
    #[inline]
    fn deref_mut(&mut self) -> &mut T {
        &mut self.0
    }
}
