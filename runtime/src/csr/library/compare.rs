use super::arithmetic::both;
use crate::Error;
use crate::csr::fault::{Site, fault, mismatch};
use crate::csr::heap::Object;
use crate::csr::run::Run;
use crate::limits::Buffer;
use std::cmp::Ordering;
use std::mem::discriminant;

#[inline]
pub fn equal(left: Object, right: Object, site: Site, run: &mut Run<'_>) -> Result<bool, Error> {
    match both(left, right) {
        Ok((left, right)) => Ok(left == right),
        Err((left, right)) => same_structure(left, right, site, run),
    }
}

#[inline]
pub fn unequal(left: Object, right: Object, site: Site, run: &mut Run<'_>) -> Result<bool, Error> {
    Ok(!equal(left, right, site, run)?)
}

fn same_structure(
    mut left: Object,
    mut right: Object,
    site: Site,
    run: &mut Run<'_>,
) -> Result<bool, Error> {
    let mut waiting = Buffer::new();
    loop {
        let same = match (left, right) {
            (Object::Pair(left), Object::Pair(right)) => {
                run.step()?;
                for index in [1, 0] {
                    waiting.push((left.halves[index].clone(), right.halves[index].clone()))?;
                }
                true
            }
            (Object::Int(left), Object::Int(right)) => left == right,
            (Object::Text(left), Object::Text(right)) => *left.as_str() == *right.as_str(),
            (Object::Function(_), Object::Function(_)) => {
                return Err(fault(site, "two functions cannot be compared"));
            }
            (left, right) => discriminant(&left) == discriminant(&right),
        };
        match waiting.pop() {
            Some(halves) if same => (left, right) = (halves.0.force(run)?, halves.1.force(run)?),
            _ => return Ok(same),
        }
    }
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

fn order_and_drop(left: Object, right: Object, site: Site) -> Result<Ordering, Error> {
    order(&left, &right, site)
}

/// The order of UTF-8 bytes is that of code points.
fn order(left: &Object, right: &Object, site: Site) -> Result<Ordering, Error> {
    match (left, right) {
        (Object::Int(left), Object::Int(right)) => Ok(left.cmp(right)),
        (Object::Text(left), Object::Text(right)) => Ok(left.as_str().cmp(&right.as_str())),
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
