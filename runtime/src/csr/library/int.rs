//! Arithmetic on machine integers.

use crate::Error;
use crate::csr::fault::{Blame, fault};
use crate::csr::heap::Site;

#[inline]
pub fn add<B: Blame>(left: i64, right: i64, site: B) -> Result<i64, B::Failure> {
    left.checked_add(right).ok_or_else(|| site.blame(overflow))
}

#[inline]
pub fn subtract<B: Blame>(left: i64, right: i64, site: B) -> Result<i64, B::Failure> {
    left.checked_sub(right).ok_or_else(|| site.blame(overflow))
}

#[inline]
pub fn multiply<B: Blame>(left: i64, right: i64, site: B) -> Result<i64, B::Failure> {
    left.checked_mul(right).ok_or_else(|| site.blame(overflow))
}

#[inline]
pub fn divide<B: Blame>(left: i64, right: i64, site: B) -> Result<i64, B::Failure> {
    checked_divide(left, right).ok_or_else(|| site.blame(|site| bad_division(right, site)))
}

#[inline]
pub fn modulo<B: Blame>(left: i64, right: i64, site: B) -> Result<i64, B::Failure> {
    checked_modulo(left, right).ok_or_else(|| site.blame(|site| bad_division(right, site)))
}

#[inline]
pub fn negate<B: Blame>(value: i64, site: B) -> Result<i64, B::Failure> {
    value.checked_neg().ok_or_else(|| site.blame(overflow))
}

#[inline]
pub fn absolute<B: Blame>(value: i64, site: B) -> Result<i64, B::Failure> {
    value.checked_abs().ok_or_else(|| site.blame(overflow))
}

#[inline]
pub fn power<B: Blame>(base: i64, exponent: i64, site: B) -> Result<i64, B::Failure> {
    if exponent < 0 {
        return Err(site.blame(|site| negative_exponent(exponent, site)));
    }
    // Only -1, 0 and 1 survive a larger exponent, and for them only its parity matters.
    let exponent = exponent.min(64 + exponent % 2) as u32;
    base.checked_pow(exponent).ok_or_else(|| site.blame(overflow))
}

/// Rounds toward minus infinity.
#[inline]
fn checked_divide(left: i64, right: i64) -> Option<i64> {
    if right > 0 {
        // For a constant, this leaves one instruction.
        let is_shift = right.count_ones() == 1;
        return Some(if is_shift {
            left >> right.trailing_zeros()
        } else {
            left.div_euclid(right)
        });
    }
    let quotient = left.checked_div(right)?;
    Some(quotient - i64::from(left % right > 0))
}

/// Has the sign of `right`.
#[inline]
fn checked_modulo(left: i64, right: i64) -> Option<i64> {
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
#[cfg_attr(debug_assertions, inline)]
fn overflow(site: Site) -> Error {
    fault(site, "overflow: the result does not fit in 64 bits")
}

#[cold]
#[cfg_attr(debug_assertions, inline)]
fn bad_division(divisor: i64, site: Site) -> Error {
    if divisor == 0 { fault(site, "division by zero") } else { overflow(site) }
}

#[cold]
#[cfg_attr(debug_assertions, inline)]
fn negative_exponent(exponent: i64, site: Site) -> Error {
    fault(site, format_args!("the exponent {exponent} is negative"))
}
