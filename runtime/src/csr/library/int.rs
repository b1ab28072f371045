//! Arithmetic on machine integers.

use crate::Error;
use crate::csr::fault::fault;
use crate::csr::heap::Site;

#[inline]
pub fn add(left: i64, right: i64, site: Site) -> Result<i64, Error> {
    left.checked_add(right).ok_or_else(|| overflow(site))
}

#[inline]
pub fn subtract(left: i64, right: i64, site: Site) -> Result<i64, Error> {
    left.checked_sub(right).ok_or_else(|| overflow(site))
}

#[inline]
pub fn multiply(left: i64, right: i64, site: Site) -> Result<i64, Error> {
    left.checked_mul(right).ok_or_else(|| overflow(site))
}

#[inline]
pub fn divide(left: i64, right: i64, site: Site) -> Result<i64, Error> {
    checked_divide(left, right).ok_or_else(|| bad_division(right, site))
}

#[inline]
pub fn modulo(left: i64, right: i64, site: Site) -> Result<i64, Error> {
    checked_modulo(left, right).ok_or_else(|| bad_division(right, site))
}

#[inline]
pub fn negate(value: i64, site: Site) -> Result<i64, Error> {
    value.checked_neg().ok_or_else(|| overflow(site))
}

#[inline]
pub fn absolute(value: i64, site: Site) -> Result<i64, Error> {
    value.checked_abs().ok_or_else(|| overflow(site))
}

pub fn power(base: i64, exponent: i64, site: Site) -> Result<i64, Error> {
    if exponent < 0 {
        return Err(fault(site, format_args!("the exponent {exponent} is negative")));
    }
    // Only -1, 0 and 1 survive a larger exponent, and for them only its parity matters.
    let exponent = exponent.min(64 + exponent % 2) as u32;
    base.checked_pow(exponent).ok_or_else(|| overflow(site))
}

/// Rounds toward minus infinity.
#[inline]
pub fn checked_divide(left: i64, right: i64) -> Option<i64> {
    if right > 0 {
        return Some(left.div_euclid(right));
    }
    let quotient = left.checked_div(right)?;
    Some(quotient - i64::from(left % right > 0))
}

/// Has the sign of `right`.
#[inline]
pub fn checked_modulo(left: i64, right: i64) -> Option<i64> {
    if right > 0 {
        return Some(left.rem_euclid(right));
    }
    if right == 0 {
        return None;
    }
    let remainder = left.wrapping_rem(right);
    Some(if remainder > 0 { remainder + right } else { remainder })
}

#[cold]
fn overflow(site: Site) -> Error {
    fault(site, "overflow: the result does not fit in 64 bits")
}

#[cold]
fn bad_division(divisor: i64, site: Site) -> Error {
    if divisor == 0 { fault(site, "division by zero") } else { overflow(site) }
}
