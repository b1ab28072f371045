//! Equality and order. The case of two integers is inlined.

use super::arithmetic::both;
use crate::Error;
use crate::csr::fault::{fault, mismatch};
use crate::csr::heap::{Object, Site, not_a_value};
use crate::csr::run::Run;
use crate::limits::Buffer;
use std::cmp::Ordering;
use std::mem::discriminant;

#[inline]
pub fn equal(left: Object, right: Object, site: Site, run: &mut Run<'_>) -> Result<bool, Error> {
    match both(left, right) {
        Ok((left, right)) => Ok(left == right),
        Err((left, right)) => equal_values(left, right, site, run),
    }
}

#[inline]
pub fn unequal(left: Object, right: Object, site: Site, run: &mut Run<'_>) -> Result<bool, Error> {
    Ok(!equal(left, right, site, run)?)
}

fn equal_values(left: Object, right: Object, site: Site, run: &mut Run<'_>) -> Result<bool, Error> {
    match (left, right) {
        (left @ Object::Pair(_), right @ Object::Pair(_)) => equal_pairs(left, right, site, run),
        (left, right) => equal_leaves(&left, &right, site),
    }
}

/// At most one of them is a pair.
#[inline]
fn equal_leaves(left: &Object, right: &Object, site: Site) -> Result<bool, Error> {
    match (left, right) {
        (Object::Int(left), Object::Int(right)) => Ok(left == right),
        (Object::Text(left), Object::Text(right)) => Ok(*left.as_str() == *right.as_str()),
        (Object::Function(_), Object::Function(_)) => {
            Err(fault(site, "two functions cannot be compared"))
        }
        _ if left.is_value() && right.is_value() => Ok(discriminant(left) == discriminant(right)),
        _ => Err(not_a_value()),
    }
}

#[inline(never)]
fn equal_pairs(left: Object, right: Object, site: Site, run: &mut Run<'_>) -> Result<bool, Error> {
    let mut waiting = Buffer::new();
    waiting.push((left, right))?;
    while let Some((left, right)) = waiting.pop() {
        match (left.force(run)?, right.force(run)?) {
            (Object::Pair(left), Object::Pair(right)) => {
                run.step()?;
                // The first halves are compared first, so they go on top.
                for index in [1, 0] {
                    waiting.push((left.halves[index].clone(), right.halves[index].clone()))?;
                }
            }
            (left, right) if !equal_leaves(&left, &right, site)? => return Ok(false),
            _ => {}
        }
    }
    Ok(true)
}

#[inline(always)]
fn ordered(
    left: Object,
    right: Object,
    site: Site,
    holds: fn(Ordering) -> bool,
) -> Result<bool, Error> {
    match both(left, right) {
        Ok((left, right)) => Ok(holds(left.cmp(&right))),
        Err((left, right)) => order_and_drop(left, right, site).map(holds),
    }
}

/// It takes the operands, so that the code which drops them is not inlined.
fn order_and_drop(left: Object, right: Object, site: Site) -> Result<Ordering, Error> {
    order(&left, &right, site)
}

/// The order of UTF-8 bytes is that of code points.
fn order(left: &Object, right: &Object, site: Site) -> Result<Ordering, Error> {
    match (left, right) {
        (Object::Int(left), Object::Int(right)) => Ok(left.cmp(right)),
        (Object::Text(left), Object::Text(right)) => Ok(left.as_str().cmp(right.as_str())),
        _ => Err(mismatch(site, "two integers or two strings", &[left, right])),
    }
}

#[inline]
pub fn less(left: Object, right: Object, site: Site, _: &mut Run<'_>) -> Result<bool, Error> {
    ordered(left, right, site, Ordering::is_lt)
}

#[inline]
pub fn at_most(left: Object, right: Object, site: Site, _: &mut Run<'_>) -> Result<bool, Error> {
    ordered(left, right, site, Ordering::is_le)
}

#[inline]
pub fn greater(left: Object, right: Object, site: Site, _: &mut Run<'_>) -> Result<bool, Error> {
    ordered(left, right, site, Ordering::is_gt)
}

#[inline]
pub fn at_least(left: Object, right: Object, site: Site, _: &mut Run<'_>) -> Result<bool, Error> {
    ordered(left, right, site, Ordering::is_ge)
}

pub fn minimum(left: Object, right: Object, site: Site, _: &mut Run<'_>) -> Result<Object, Error> {
    Ok(if order(&left, &right, site)?.is_le() { left } else { right })
}

pub fn maximum(left: Object, right: Object, site: Site, _: &mut Run<'_>) -> Result<Object, Error> {
    Ok(if order(&left, &right, site)?.is_ge() { left } else { right })
}
