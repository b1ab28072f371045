//! What a primitive takes: a machine integer, an object, or one that a variable lends.

use crate::Error;
use crate::csr::fault::{Blame, mismatch};
use crate::csr::heap::{Object, not_a_value};
use std::borrow::Borrow;
use std::mem::forget;

pub trait Operand: Sized {
    type Held: Borrow<Object>;

    /// `None` for a machine integer.
    fn object(&self) -> Option<&Object>;

    /// As an object that can be looked at.
    fn hold(self) -> Self::Held;

    /// As an object that can be kept.
    fn own(self) -> Object;

    /// If it is an integer that has no node. The other cases are left to code that is not inlined.
    #[inline]
    fn small_int(&self) -> Option<i64> {
        Object::small_int(self.object()?)
    }

    /// The same in exchange for it. That spares a call of its destructor, which may not be inlined.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn into_small_int(self) -> Result<i64, Self> {
        let Some(number) = self.small_int() else { return Err(self) };
        forget(self);
        Ok(number)
    }

    /// If it is a pair that holds the value of that half itself.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn ready_half(&self, index: usize) -> Option<Object> {
        self.object()?.as_pair()?.ready_half(index)
    }
}

impl Operand for i64 {
    type Held = Object;

    #[inline]
    fn object(&self) -> Option<&Object> {
        None
    }

    #[inline]
    fn hold(self) -> Object {
        self.into()
    }

    #[inline]
    fn own(self) -> Object {
        self.into()
    }

    #[inline]
    fn small_int(&self) -> Option<i64> {
        Some(*self)
    }
}

impl Operand for Object {
    type Held = Object;

    #[inline]
    fn object(&self) -> Option<&Object> {
        Some(self)
    }

    #[inline]
    fn hold(self) -> Object {
        self
    }

    #[inline]
    fn own(self) -> Object {
        self
    }
}

impl Operand for &Object {
    type Held = Self;

    #[inline]
    fn object(&self) -> Option<&Object> {
        Some(self)
    }

    #[inline]
    fn hold(self) -> Self {
        self
    }

    #[inline]
    fn own(self) -> Object {
        self.clone()
    }
}

/// The integer that type inference has shown `value` to be.
#[inline]
pub fn unbox(value: impl Operand) -> Result<i64, Error> {
    value.into_small_int().or_else(|value| large(value.own()).map_err(no_integer))
}

#[inline]
pub fn is_true(value: impl Operand) -> Result<bool, Error> {
    let value = value.hold();
    let value: &Object = value.borrow();
    if value.is_thunk() { Err(not_a_value()) } else { Ok(value.is_true()) }
}

/// Both as small integers, or both back.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(in crate::csr) fn both<L: Operand, R: Operand>(
    left: L,
    right: R,
) -> Result<(i64, i64), (L, R)> {
    let Some(numbers) = left.small_int().zip(right.small_int()) else { return Err((left, right)) };
    forget((left, right));
    Ok(numbers)
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn integer<B: Blame>(value: impl Operand, site: B) -> Result<i64, B::Failure> {
    let blame = |other| site.blame(|site| mismatch(site, "an integer", [other]));
    value.into_small_int().or_else(|value| large(value.own()).map_err(blame))
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn integers<B: Blame>(
    left: impl Operand,
    right: impl Operand,
    site: B,
) -> Result<(i64, i64), B::Failure> {
    let blame = |others| site.blame(|site| mismatch(site, "two integers", others));
    both(left, right)
        .or_else(|(left, right)| both_of_any_size(left.own(), right.own()).map_err(blame))
}

#[cold]
#[inline(never)]
fn large(value: Object) -> Result<i64, Object> {
    value.as_int().ok_or(value)
}

/// Both as integers, or both back.
#[cold]
#[inline(never)]
pub(super) fn both_of_any_size(left: Object, right: Object) -> Result<(i64, i64), [Object; 2]> {
    left.as_int().zip(right.as_int()).ok_or([left, right])
}

#[cold]
#[cfg_attr(debug_assertions, inline)]
fn no_integer(_: Object) -> Error {
    Error::bug("a value is an integer")
}
