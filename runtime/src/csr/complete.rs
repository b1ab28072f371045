//! Evaluating both halves of each pair too, at any depth.

use super::heap::{Node, Object, Pair};
use super::run::Run;
use crate::Error;
use crate::limits::Buffer;
use std::mem::take;
use std::rc::Rc;

enum Task {
    Evaluate(Object),
    /// Note that this pair is complete, now that its halves are.
    Mark(Rc<Node<Pair>>),
}

/// Evaluates a value completely, and gives it back.
#[inline(never)]
pub fn complete(value: Object, run: &mut Run<'_>) -> Result<Object, Error> {
    if !value.is_complete() {
        walk(value.clone(), run)?;
    }
    Ok(value)
}

/// Evaluates a value completely. What nothing else refers to is freed on the way.
#[inline(never)]
pub fn discard(value: Object, run: &mut Run<'_>) -> Result<(), Error> {
    if value.is_complete() { Ok(()) } else { walk(value, run) }
}

fn walk(value: Object, run: &mut Run<'_>) -> Result<(), Error> {
    let mut tasks = Buffer::new();
    tasks.push(Task::Evaluate(value))?;
    while let Some(task) = tasks.pop() {
        match task {
            Task::Mark(pair) => pair.is_complete.set(true),
            Task::Evaluate(object) => {
                if let Object::Pair(pair) = object.force(run)?
                    && !pair.is_complete.get()
                {
                    run.step()?;
                    add_halves(pair, &mut tasks)?;
                }
            }
        }
    }
    Ok(())
}

#[inline]
fn add_halves(mut pair: Rc<Node<Pair>>, tasks: &mut Buffer<Task>) -> Result<(), Error> {
    let [first, second] = match Rc::get_mut(&mut pair) {
        // Nothing will see it again, so it is freed now and needs no mark.
        Some(pair) => take(&mut pair.halves),
        None => {
            tasks.push(Task::Mark(pair.clone()))?;
            pair.halves.clone()
        }
    };
    tasks.push(Task::Evaluate(second))?;
    tasks.push(Task::Evaluate(first))
}
