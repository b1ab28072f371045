//! Strings, and conversions to and from them.

use super::operand::{Operand, integer, integers};
use super::printed::as_string;
use crate::Error;
use crate::csr::fault::{Blame, fault, fault_about, mismatch};
use crate::csr::heap::{Object, Site, Text};
use crate::csr::run::Run;
use std::borrow::Borrow;
use std::num::IntErrorKind;

#[cfg_attr(not(debug_assertions), inline(always))]
fn text<B: Blame>(value: &Object, site: B) -> Result<Text<'_>, B::Failure> {
    value.as_text().ok_or_else(|| site.blame(|site| mismatch(site, "a string", [value.clone()])))
}

#[inline]
pub fn length<B: Blame>(string: impl Operand, site: B) -> Result<i64, B::Failure> {
    Ok(text(string.hold().borrow(), site)?.length() as i64)
}

/// `string[position] following`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn index<B: Blame>(
    string: impl Operand,
    position: impl Operand,
    following: impl Operand,
    site: B,
) -> Result<Object, B::Failure> {
    let following = following.own();
    if following.is(&Object::NIL)
        && let Some((string, position)) = string.object().zip(position.small_int())
        && let Some(character) = string.ascii_character(position)
    {
        return Ok(character);
    }
    index_others(string.own(), position.own(), following, site)
}

#[inline(never)]
fn index_others<B: Blame>(
    string: Object,
    position: Object,
    following: Object,
    site: B,
) -> Result<Object, B::Failure> {
    let text = text(&string, site)?;
    let position = integer(position, site)?;
    if !following.is(&Object::NIL) {
        return Err(site.blame(|site| mismatch(site, "no operand after the index", [following])));
    }
    let length = text.length();
    match usize::try_from(position) {
        Ok(position) if position < length => Ok(text.character(position)?),
        _ => Err(site.blame(|site| outside(position, length, site))),
    }
}

#[cold]
#[cfg_attr(debug_assertions, inline)]
fn outside(position: i64, length: usize, site: Site) -> Error {
    fault(site, format_args!("the index {position} is outside a string of length {length}"))
}

#[inline]
pub fn slice<B: Blame>(
    string: impl Operand,
    from: impl Operand,
    to: impl Operand,
    site: B,
) -> Result<Object, B::Failure> {
    let string = string.hold();
    let text = text(string.borrow(), site)?;
    let (from, to) = integers(from, to, site)?;
    let clamped = |index: i64| index.clamp(0, text.length() as i64) as usize;
    let from = clamped(from);
    Ok(text.slice(from, clamped(to).max(from))?)
}

#[inline]
pub fn to_int<B: Blame>(value: impl Operand, site: B) -> Result<i64, B::Failure> {
    parse(value.own()).map_err(|value| site.blame(|site| no_integer(value, site)))
}

/// Gives back what is neither an integer nor its digits.
#[cfg_attr(debug_assertions, inline)]
fn parse(value: Object) -> Result<i64, Object> {
    value.as_int().or_else(|| value.as_text()?.as_str().trim().parse().ok()).ok_or(value)
}

#[cold]
#[cfg_attr(debug_assertions, inline)]
fn no_integer(value: Object, site: Site) -> Error {
    let Some(text) = value.as_text() else {
        return mismatch(site, "a string or an integer", [value]);
    };
    match text.as_str().trim().parse::<i64>().map_err(|error| *error.kind()) {
        Err(IntErrorKind::PosOverflow | IntErrorKind::NegOverflow) => {
            fault_about(site, &[value], &|digits| format!("{digits} does not fit in 64 bits"))
        }
        _ => mismatch(site, "digits with an optional sign", [value]),
    }
}

#[inline]
pub fn to_string(value: impl Operand, _: Site, run: &mut Run<'_>) -> Result<Object, Error> {
    as_string(value.own(), run)
}

#[inline]
pub fn code_point<B: Blame>(string: impl Operand, site: B) -> Result<i64, B::Failure> {
    let string = string.own();
    let text = text(&string, site)?;
    let mut characters = text.as_str().chars();
    match (characters.next(), characters.as_str()) {
        (Some(character), "") => Ok(u32::from(character).into()),
        _ => Err(site.blame(|site| mismatch(site, "one character", [string.clone()]))),
    }
}

#[inline]
pub fn character<B: Blame>(code: impl Operand, site: B) -> Result<Object, B::Failure> {
    let code = integer(code, site)?;
    let character = u32::try_from(code).ok().and_then(char::from_u32);
    character.map(Object::character).ok_or_else(|| site.blame(|site| no_character(code, site)))
}

#[cold]
#[cfg_attr(debug_assertions, inline)]
fn no_character(code: i64, site: Site) -> Error {
    fault(site, format_args!("{code} is not a Unicode scalar value"))
}

#[inline]
pub fn type_name<B: Blame>(value: impl Operand, _: B) -> Result<Object, B::Failure> {
    Ok(Object::text(value.hold().borrow().type_name()?)?)
}
