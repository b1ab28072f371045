//! Strings, and conversions to and from them.

use super::arithmetic::{integer, integers};
use super::printed::printed;
use crate::Error;
use crate::csr::fault::{fault, fault_about, mismatch};
use crate::csr::heap::{Object, Site, Text};
use crate::csr::run::Run;
use std::num::IntErrorKind;

fn text(value: &Object, site: Site) -> Result<&Text, Error> {
    match value {
        Object::Text(text) => Ok(text),
        other => Err(mismatch(site, "a string", &[other])),
    }
}

pub fn length(string: Object, site: Site, _: &mut Run<'_>) -> Result<i64, Error> {
    Ok(text(&string, site)?.length() as i64)
}

/// `string[position] following`.
pub fn index(
    string: Object,
    position: Object,
    following: Object,
    site: Site,
    run: &mut Run<'_>,
) -> Result<Object, Error> {
    let text = text(&string, site)?;
    let position = integer(position, site)?;
    if !matches!(following, Object::Nil) {
        return Err(mismatch(site, "no operand after the index", &[&following]));
    }
    let length = text.length();
    match usize::try_from(position) {
        Ok(position) if position < length => run.copy(text.slice(position, position + 1)?),
        _ => Err(fault(
            site,
            format_args!("the index {position} is outside a string of length {length}"),
        )),
    }
}

pub fn slice(
    string: Object,
    from: Object,
    to: Object,
    site: Site,
    run: &mut Run<'_>,
) -> Result<Object, Error> {
    let text = text(&string, site)?;
    let (from, to) = integers(from, to, site)?;
    let clamped = |index: i64| index.clamp(0, text.length() as i64) as usize;
    let from = clamped(from);
    let to = clamped(to).max(from);
    run.copy(text.slice(from, to)?)
}

pub fn to_int(value: Object, site: Site, _: &mut Run<'_>) -> Result<i64, Error> {
    let parsed = match &value {
        Object::Int(number) => return Ok(*number),
        Object::Text(text) => text.as_str().trim().parse::<i64>(),
        _ => return Err(mismatch(site, "a string or an integer", &[&value])),
    };
    parsed.map_err(|error| match error.kind() {
        IntErrorKind::PosOverflow | IntErrorKind::NegOverflow => {
            fault_about(site, &[&value], |digits| format!("{digits} does not fit in 64 bits"))
        }
        _ => mismatch(site, "digits with an optional sign", &[&value]),
    })
}

pub fn to_string(value: Object, _: Site, run: &mut Run<'_>) -> Result<Object, Error> {
    match value {
        Object::Text(_) => Ok(value),
        other => Text::adopt(printed(other, run)?).map(Object::Text),
    }
}

pub fn code_point(string: Object, site: Site, _: &mut Run<'_>) -> Result<i64, Error> {
    let text = text(&string, site)?;
    let character = text.as_str().chars().next().filter(|_| text.length() == 1);
    let character = character.ok_or_else(|| mismatch(site, "one character", &[&string]))?;
    Ok(u32::from(character).into())
}

pub fn character(code: Object, site: Site, run: &mut Run<'_>) -> Result<Object, Error> {
    let code = integer(code, site)?;
    match u32::try_from(code).ok().and_then(char::from_u32) {
        Some(character) => run.copy(character.encode_utf8(&mut [0; 4])),
        None => Err(fault(site, format_args!("{code} is not a Unicode scalar value"))),
    }
}

pub fn type_name(value: Object, _: Site, _: &mut Run<'_>) -> Result<Object, Error> {
    Text::copy(value.type_name()?).map(Object::Text)
}
