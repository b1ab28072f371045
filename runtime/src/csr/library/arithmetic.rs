//! Arithmetic on values of any type. The case of two integers is inlined.

use super::printed::printed;
use super::{format, int};
use crate::Error;
use crate::csr::fault::mismatch;
use crate::csr::heap::{Object, Site, Text};
use crate::csr::run::Run;
use crate::limits::{TextBuffer, memory};

/// Both as integers, or both back.
#[inline(always)]
pub(super) fn both(left: Object, right: Object) -> Result<(i64, i64), (Object, Object)> {
    let Object::Int(first) = left else { return Err((left, right)) };
    let Object::Int(second) = right else { return Err((left, right)) };
    // They own nothing, so this only spares the calls of their destructors.
    std::mem::forget((left, right));
    Ok((first, second))
}

#[inline(always)]
pub(super) fn integers(left: Object, right: Object, site: Site) -> Result<(i64, i64), Error> {
    both(left, right).map_err(|(left, right)| not_integers(left, right, site))
}

#[cold]
fn not_integers(left: Object, right: Object, site: Site) -> Error {
    mismatch(site, "two integers", &[&left, &right])
}

#[inline(always)]
pub(super) fn integer(value: Object, site: Site) -> Result<i64, Error> {
    value.into_int().map_err(|other| not_an_integer(other, site))
}

#[cold]
fn not_an_integer(value: Object, site: Site) -> Error {
    mismatch(site, "an integer", &[&value])
}

#[inline]
pub fn add(left: Object, right: Object, site: Site, run: &mut Run<'_>) -> Result<Object, Error> {
    match both(left, right) {
        Ok((left, right)) => int::add(left, right, site).map(Object::Int),
        Err((left, right)) => join(left, right, site, run),
    }
}

fn join(left: Object, right: Object, site: Site, run: &mut Run<'_>) -> Result<Object, Error> {
    let joined = match (left, right) {
        (Object::Text(left), Object::Text(right)) => left.append(right.as_str()),
        (Object::Text(left), right) => left.append(&printed(right, run)?),
        (left, Object::Text(right)) => {
            let mut joined = printed(left, run)?;
            joined.push_str(right.as_str())?;
            Text::adopt(joined)
        }
        (left, right) => Err(mismatch(site, "two integers or a string", &[&left, &right])),
    };
    joined.map(Object::Text)
}

#[inline]
pub fn multiply(left: Object, right: Object, site: Site, _: &mut Run<'_>) -> Result<Object, Error> {
    match both(left, right) {
        Ok((left, right)) => int::multiply(left, right, site).map(Object::Int),
        Err((left, right)) => repeat(left, right, site),
    }
}

fn repeat(left: Object, right: Object, site: Site) -> Result<Object, Error> {
    if let Object::Text(text) = &left
        && let Object::Int(count @ 0..) = right
    {
        return repeated(text.as_str(), count);
    }
    let wanted = "two integers, or a string and a count of 0 or more";
    Err(mismatch(site, wanted, &[&left, &right]))
}

fn repeated(text: &str, count: i64) -> Result<Object, Error> {
    let mut repeated = TextBuffer::new();
    if !text.is_empty() {
        let size = usize::try_from(count).ok().and_then(|count| count.checked_mul(text.len()));
        repeated.reserve(size.ok_or_else(memory::limit_reached)?)?;
        for _ in 0..count {
            repeated.push_str(text)?;
        }
    }
    Text::adopt(repeated).map(Object::Text)
}

#[inline]
pub fn modulo(left: Object, right: Object, site: Site, run: &mut Run<'_>) -> Result<Object, Error> {
    match both(left, right) {
        Ok((left, right)) => int::modulo(left, right, site).map(Object::Int),
        Err((left, right)) => format::format(left, right, site, run),
    }
}

#[inline]
pub fn subtract(left: Object, right: Object, site: Site, _: &mut Run<'_>) -> Result<i64, Error> {
    let (left, right) = integers(left, right, site)?;
    int::subtract(left, right, site)
}

#[inline]
pub fn divide(left: Object, right: Object, site: Site, _: &mut Run<'_>) -> Result<i64, Error> {
    let (left, right) = integers(left, right, site)?;
    int::divide(left, right, site)
}

pub fn power(left: Object, right: Object, site: Site, _: &mut Run<'_>) -> Result<i64, Error> {
    let (left, right) = integers(left, right, site)?;
    int::power(left, right, site)
}

#[inline]
pub fn negate(value: Object, site: Site, _: &mut Run<'_>) -> Result<i64, Error> {
    int::negate(integer(value, site)?, site)
}

#[inline]
pub fn absolute(value: Object, site: Site, _: &mut Run<'_>) -> Result<i64, Error> {
    int::absolute(integer(value, site)?, site)
}
