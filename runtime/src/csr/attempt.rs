//! Doing without a thunk, by evaluating its expression ahead of its time.
//!
//! A cheap expression is written a second time, as an attempt. That evaluates nothing that was put
//! off, and misses if it would have to. A pure one that is sure to be needed just runs.

use super::fault::Miss;
use super::heap::{Object, Script, delay};
use super::library::{Operand, both};
use super::run::Run;
use crate::Error;
use std::borrow::Borrow;
use std::mem::replace;

/// How many steps an expression gets ahead of its time. One that never ends must not hide an error or
/// an output that comes first. It only has to take a moment, and be more than most calls need.
const MOST_STEPS_AHEAD: u64 = 1 << 22;

/// In characters. It bounds the work on a string in an attempt, and fits a word or a number.
const LONGEST_SMALL: usize = 64;

/// Whether [`ahead`] may run something.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Lookahead {
    Allowed,
    Running,
    /// It has failed once. The run is likely to fail too, and must not do its work over and over.
    Stopped,
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub fn attempt<T>(code: impl FnOnce() -> Result<T, Miss>) -> Option<T> {
    code().ok()
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub fn peek(object: impl Operand) -> Result<Object, Miss> {
    object.hold().borrow().peek().ok_or(Miss)
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub fn peek_int(object: impl Operand) -> Result<i64, Miss> {
    object.into_small_int().or_else(|object| int_in_thunk(object.own()).ok_or(Miss))
}

#[inline(never)]
fn int_in_thunk(object: Object) -> Option<i64> {
    object.peek()?.as_int()
}

/// A value that takes no time to compare or to parse.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn peek_small(object: impl Operand) -> Result<Object, Miss> {
    peek(object).and_then(|value| if is_small(&value) { Ok(value) } else { Err(Miss) })
}

#[inline]
fn is_small(value: &Object) -> bool {
    value.is_immediate() || value.as_text().is_none_or(|text| text.length() <= LONGEST_SMALL)
}

/// A half that is still unevaluated comes as its thunk.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn peek_first(pair: impl Operand) -> Result<Object, Miss> {
    peek_half(pair, 0)
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub fn peek_second(pair: impl Operand) -> Result<Object, Miss> {
    peek_half(pair, 1)
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn peek_half(pair: impl Operand, index: usize) -> Result<Object, Miss> {
    match pair.object().and_then(Object::as_pair) {
        Some(pair) => Ok(pair.half(index)),
        None => half_in_thunk(pair.own(), index).ok_or(Miss),
    }
}

#[inline(never)]
fn half_in_thunk(object: Object, index: usize) -> Option<Object> {
    Some(object.peek()?.as_pair()?.half(index))
}

/// `==` of two values, if that can be told at a glance.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn peek_equal(left: impl Operand, right: impl Operand) -> Result<bool, Miss> {
    let (left, right) = match both(left, right) {
        Ok((left, right)) => return Ok(left == right),
        Err((left, right)) => (left.hold(), right.hold()),
    };
    let left: &Object = left.borrow();
    let right: &Object = right.borrow();
    if left.is_immediate() || right.is_immediate() {
        return Ok(left.is(right));
    }
    equal_strings(left.clone(), right.clone()).ok_or(Miss)
}

#[cfg_attr(debug_assertions, inline)]
fn equal_strings(left: Object, right: Object) -> Option<bool> {
    let (left, right) = left.as_text().zip(right.as_text())?;
    let is_quick = left.length() != right.length() || left.length() <= LONGEST_SMALL;
    is_quick.then(|| left.as_str() == right.as_str())
}

/// The value of `script` now, or else its thunk.
///
/// The code has no effect and reads nothing that can change. With inert captures it evaluates no
/// other thunk either, so that no program can tell.
#[inline]
pub fn ahead<const N: usize>(
    mut captures: [Object; N],
    script: impl Script,
    run: &mut Run<'_>,
) -> Result<Object, Error> {
    if run.lookahead != Lookahead::Stopped
        && captures.iter_mut().all(becomes_inert)
        && let Some(value) = run_ahead(delay(captures.clone(), script)?, run)
    {
        return Ok(value);
    }
    delay(captures, script)
}

#[inline]
fn becomes_inert(capture: &mut Object) -> bool {
    if let Some(value) = capture.as_thunk().and_then(|thunk| thunk.value()) {
        *capture = value;
    }
    capture.is_inert()
}

#[cfg_attr(debug_assertions, inline)]
fn run_ahead(thunk: Object, run: &mut Run<'_>) -> Option<Object> {
    let before = run.steps;
    let held_back = run.steps.hold_back_all_but(MOST_STEPS_AHEAD);
    let outer = replace(&mut run.lookahead, Lookahead::Running);
    let value = thunk.force(run).ok();
    if value.is_some() && run.lookahead == Lookahead::Running {
        run.lookahead = outer;
        run.steps.give_back(held_back);
        return value;
    }
    run.lookahead = Lookahead::Stopped;
    run.steps = before;
    // Each evaluation around it would fail too, after it had done all below it again.
    if outer == Lookahead::Running {
        run.steps.hold_back_all_but(0);
    }
    None
}
