//! Evaluating both halves of each pair too, at any depth.

use super::heap::{Object, not_a_value};
use super::run::Run;
use crate::Error;
use crate::limits::Buffer;

enum Task {
    Evaluate(Object),
    /// Note that this pair is complete, now that its halves are.
    Mark(Object),
}

/// Evaluates a value completely, and gives it back.
#[inline]
pub fn complete(value: Object, run: &mut Run<'_>) -> Result<Object, Error> {
    if !value.is_complete() {
        walk(value.clone(), run)?;
    }
    Ok(value)
}

/// Evaluates a value completely. What nothing else refers to is freed on the way.
#[inline]
pub fn discard(value: Object, run: &mut Run<'_>) -> Result<(), Error> {
    if value.is_complete() { Ok(()) } else { walk(value, run) }
}

#[cfg_attr(debug_assertions, inline)]
fn walk(value: Object, run: &mut Run<'_>) -> Result<(), Error> {
    let mut tasks = Buffer::new();
    tasks.push(Task::Evaluate(value))?;
    while let Some(task) = tasks.pop() {
        match task {
            Task::Mark(object) => {
                if let Some(pair) = object.as_pair() {
                    pair.mark_complete();
                }
            }
            Task::Evaluate(object) => {
                let value = object.force(run)?;
                if !value.is_complete() {
                    run.step()?;
                    add_halves(value, &mut tasks)?;
                }
            }
        }
    }
    Ok(())
}

#[inline]
fn add_halves(value: Object, tasks: &mut Buffer<Task>) -> Result<(), Error> {
    // If nothing will see it again, it is freed now and needs no mark. Its second half may be the
    // same node, so this is asked first.
    let is_shared = !value.is_unique();
    let [first, second] = value.as_pair().ok_or_else(not_a_value)?.halves();
    if is_shared {
        tasks.push(Task::Mark(value))?;
    }
    tasks.push(Task::Evaluate(second))?;
    tasks.push(Task::Evaluate(first))
}
