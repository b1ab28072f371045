//! Arithmetic on values of any type. The case of two integers is inlined.

use super::operand::{Operand, both, both_of_any_size, integer, integers};
use super::printed::as_string;
use super::{format, int};
use crate::Error;
use crate::csr::fault::mismatch;
use crate::csr::heap::{Object, Site, not_a_value};
use crate::csr::run::Run;
use crate::limits::{TextBuffer, memory};

#[inline]
pub fn add(
    left: impl Operand,
    right: impl Operand,
    site: Site,
    run: &mut Run<'_>,
) -> Result<Object, Error> {
    match both(left, right) {
        Ok((left, right)) => int::add(left, right, site).map(Object::from),
        Err((left, right)) => add_others(left.own(), right.own(), site, run),
    }
}

#[cfg_attr(debug_assertions, inline)]
fn add_others(left: Object, right: Object, site: Site, run: &mut Run<'_>) -> Result<Object, Error> {
    if left.as_text().is_none() && right.as_text().is_none() {
        return match both_of_any_size(left, right) {
            Ok((left, right)) => int::add(left, right, site).map(Object::from),
            Err(others) => Err(mismatch(site, "two integers or a string", others)),
        };
    }
    let left = as_string(left, run)?;
    let right = as_string(right, run)?;
    let (left, right) = left.as_text().zip(right.as_text()).ok_or_else(not_a_value)?;
    left.join(right)
}

#[inline]
pub fn multiply(left: impl Operand, right: impl Operand, site: Site) -> Result<Object, Error> {
    match both(left, right) {
        Ok((left, right)) => int::multiply(left, right, site).map(Object::from),
        Err((left, right)) => multiply_others(left.own(), right.own(), site),
    }
}

#[cfg_attr(debug_assertions, inline)]
fn multiply_others(left: Object, right: Object, site: Site) -> Result<Object, Error> {
    if let Some((left, right)) = left.as_int().zip(right.as_int()) {
        return int::multiply(left, right, site).map(Object::from);
    }
    if let Some(text) = left.as_text()
        && let Some(count @ 0..) = right.as_int()
    {
        return repeated(text.as_str(), count);
    }
    let wanted = "two integers, or a string and a count of 0 or more";
    Err(mismatch(site, wanted, [left, right]))
}

#[cfg_attr(debug_assertions, inline)]
fn repeated(text: &str, count: i64) -> Result<Object, Error> {
    let mut repeated = TextBuffer::new();
    if !text.is_empty() {
        let size = usize::try_from(count).ok().and_then(|count| count.checked_mul(text.len()));
        repeated.reserve(size.ok_or_else(memory::limit_reached)?)?;
        for _ in 0..count {
            repeated.push_str(text)?;
        }
    }
    Object::adopt(repeated)
}

#[inline]
pub fn modulo(
    left: impl Operand,
    right: impl Operand,
    site: Site,
    run: &mut Run<'_>,
) -> Result<Object, Error> {
    match both(left, right) {
        Ok((left, right)) => int::modulo(left, right, site).map(Object::from),
        Err((left, right)) => modulo_of_others(left.own(), right.own(), site, run),
    }
}

#[cold]
#[inline]
fn modulo_of_others(
    left: Object,
    right: Object,
    site: Site,
    run: &mut Run<'_>,
) -> Result<Object, Error> {
    match left.as_int().zip(right.as_int()) {
        Some((left, right)) => int::modulo(left, right, site).map(Object::from),
        None => format::format(left, right, site, run),
    }
}

#[inline]
pub fn subtract(left: impl Operand, right: impl Operand, site: Site) -> Result<i64, Error> {
    let (left, right) = integers(left, right, site)?;
    int::subtract(left, right, site)
}

#[inline]
pub fn divide(left: impl Operand, right: impl Operand, site: Site) -> Result<i64, Error> {
    let (left, right) = integers(left, right, site)?;
    int::divide(left, right, site)
}

#[inline]
pub fn power(left: impl Operand, right: impl Operand, site: Site) -> Result<i64, Error> {
    let (left, right) = integers(left, right, site)?;
    int::power(left, right, site)
}

#[inline]
pub fn negate(value: impl Operand, site: Site) -> Result<i64, Error> {
    int::negate(integer(value, site)?, site)
}

#[inline]
pub fn absolute(value: impl Operand, site: Site) -> Result<i64, Error> {
    int::absolute(integer(value, site)?, site)
}
