//! Freeing a node and all that only it refers to, at any depth, with no stack and no allocation.

use super::node::Node;
use super::object::Object;
use std::mem::{ManuallyDrop, forget};

/// # Safety
///
/// `node` has no count left.
#[inline(never)]
pub(super) unsafe fn release(mut node: Node<'_>) {
    // The address of the latest node that still has slots to let go of, or 0. Such a node keeps their
    // number in its count, and the address of the one before it in the slot that it has just emptied.
    let mut waiting = 0;
    let mut left = node.slots().len();
    loop {
        // SAFETY: nothing else refers to `node` or to a waiting one. Each of their slots is read
        // once, which gives its count up, and an address looks like an integer.
        unsafe {
            if left == 0 {
                node.free();
                if waiting == 0 {
                    return;
                }
                node = Node::at(waiting);
                left = node.spare_count().get() as usize;
                waiting = node.slots()[left].glance().word();
                continue;
            }
            left -= 1;
            let slot = &node.slots()[left];
            let Some(child) = without_count(slot.glance()) else { continue };
            if left == 0 {
                node.free();
            } else {
                node.spare_count().set(left as u32);
                forget(slot.replace(Object::from_word(waiting)));
                waiting = node.address();
            }
            node = child;
            left = node.slots().len();
        }
    }
}

/// Takes the count of `object` away, and gives its node if that was the last.
///
/// # Safety
///
/// The caller gives that count up.
#[cfg_attr(not(debug_assertions), inline(always))]
unsafe fn without_count<'a>(object: ManuallyDrop<Object>) -> Option<Node<'a>> {
    let node = object.node()?;
    // SAFETY: a node without a count stays as it is until the caller frees it.
    unsafe { (node.remove_count() == 0).then(|| Node::at(node.address())) }
}
