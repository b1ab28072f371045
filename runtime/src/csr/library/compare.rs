//! Equality and order. The cases that need no node are inlined.

use super::operand::{Operand, both};
use crate::Error;
use crate::csr::fault::{Blame, fault, mismatch};
use crate::csr::heap::{Object, Shape, Site, not_a_value};
use crate::csr::run::Run;
use crate::limits::Buffer;
use std::borrow::Borrow;
use std::cmp::Ordering;

#[cfg_attr(not(debug_assertions), inline(always))]
pub fn equal(
    left: impl Operand,
    right: impl Operand,
    site: Site,
    run: &mut Run<'_>,
) -> Result<bool, Error> {
    let (left, right) = match both(left, right) {
        Ok((left, right)) => return Ok(left == right),
        Err((left, right)) => (left.hold(), right.hold()),
    };
    let first: &Object = left.borrow();
    let second: &Object = right.borrow();
    if first.is_immediate() || second.is_immediate() {
        return Ok(first.is(second));
    }
    // Two lists are freed as they are compared, if nothing else holds them.
    let copies = (first.clone(), second.clone());
    drop((left, right));
    Ok(equal_nodes(copies.0, copies.1, site, run)? != 0)
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub fn unequal(
    left: impl Operand,
    right: impl Operand,
    site: Site,
    run: &mut Run<'_>,
) -> Result<bool, Error> {
    Ok(!equal(left, right, site, run)?)
}

/// Gives 0 or 1, since a `Result` of a `bool` would travel through memory, also in the inlined cases.
#[cfg_attr(debug_assertions, inline)]
fn equal_nodes(left: Object, right: Object, site: Site, run: &mut Run<'_>) -> Result<i64, Error> {
    let mut waiting = Buffer::new();
    let mut next = (left, right);
    loop {
        let (left, right) = next;
        match (left.shape(), right.shape()) {
            (Shape::Pair(left), Shape::Pair(right)) => {
                run.step()?;
                // The first halves are compared first, so they go on top.
                for index in [1, 0] {
                    waiting.push((left.half(index), right.half(index)))?;
                }
            }
            (Shape::Function, Shape::Function) => {
                return Err(fault(site, "two functions cannot be compared"));
            }
            (Shape::StandIn, _) | (_, Shape::StandIn) => return Err(not_a_value()),
            (Shape::Int(left), Shape::Int(right)) if left == right => {}
            (Shape::Text(left), Shape::Text(right)) if left.as_str() == right.as_str() => {}
            _ if left.is(&right) => {}
            _ => return Ok(0),
        }
        drop((left, right));
        let Some((left, right)) = waiting.pop() else { return Ok(1) };
        next = (left.force(run)?, right.force(run)?);
    }
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn compare<B: Blame>(
    left: impl Operand,
    right: impl Operand,
    site: B,
) -> Result<Ordering, B::Failure> {
    let (left, right) = match both(left, right) {
        Ok((left, right)) => return Ok(left.cmp(&right)),
        Err((left, right)) => (left.own(), right.own()),
    };
    if let Some(order) = left.short_text_order(&right) {
        return Ok(order);
    }
    let blame = |others| site.blame(|site| mismatch(site, "two integers or two strings", others));
    compare_nodes(left, right).map_err(blame)
}

/// Gives both back if they have no order. That of UTF-8 bytes is that of code points.
#[inline(never)]
fn compare_nodes(left: Object, right: Object) -> Result<Ordering, [Object; 2]> {
    match (left.shape(), right.shape()) {
        (Shape::Int(left), Shape::Int(right)) => Ok(left.cmp(&right)),
        (Shape::Text(left), Shape::Text(right)) => Ok(left.as_str().cmp(right.as_str())),
        _ => Err([left, right]),
    }
}

#[inline]
pub fn less<B: Blame>(
    left: impl Operand,
    right: impl Operand,
    site: B,
) -> Result<bool, B::Failure> {
    compare(left, right, site).map(Ordering::is_lt)
}

#[inline]
pub fn at_most<B: Blame>(
    left: impl Operand,
    right: impl Operand,
    site: B,
) -> Result<bool, B::Failure> {
    compare(left, right, site).map(Ordering::is_le)
}

#[inline]
pub fn greater<B: Blame>(
    left: impl Operand,
    right: impl Operand,
    site: B,
) -> Result<bool, B::Failure> {
    compare(left, right, site).map(Ordering::is_gt)
}

#[inline]
pub fn at_least<B: Blame>(
    left: impl Operand,
    right: impl Operand,
    site: B,
) -> Result<bool, B::Failure> {
    compare(left, right, site).map(Ordering::is_ge)
}

#[inline]
pub fn minimum<B: Blame>(
    left: impl Operand,
    right: impl Operand,
    site: B,
) -> Result<Object, B::Failure> {
    let left = left.own();
    let right = right.own();
    Ok(if compare(&left, &right, site)?.is_le() { left } else { right })
}

#[inline]
pub fn maximum<B: Blame>(
    left: impl Operand,
    right: impl Operand,
    site: B,
) -> Result<Object, B::Failure> {
    let left = left.own();
    let right = right.own();
    Ok(if compare(&left, &right, site)?.is_ge() { left } else { right })
}
