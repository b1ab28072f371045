//! The printed form of a value.

use crate::Error;
use crate::csr::complete::complete;
use crate::csr::heap::{Object, Shape, not_a_value};
use crate::csr::run::Run;
use crate::limits::{Buffer, TextBuffer};

/// Evaluates `value` completely, and prints it.
#[cfg_attr(debug_assertions, inline)]
pub(super) fn printed(value: Object, run: &mut Run<'_>) -> Result<TextBuffer, Error> {
    let mut text = TextBuffer::new();
    each_piece(complete(value, run)?, &mut |piece| text.push_str(piece))?;
    Ok(text)
}

/// The same as a string.
#[inline]
pub(super) fn as_string(value: Object, run: &mut Run<'_>) -> Result<Object, Error> {
    if value.as_text().is_some() { Ok(value) } else { converted(value, run) }
}

#[cfg_attr(debug_assertions, inline)]
fn converted(value: Object, run: &mut Run<'_>) -> Result<Object, Error> {
    match value.as_int() {
        Some(number) => Object::text(decimal(number, &mut [0; _])?),
        None => Object::adopt(printed(value, run)?),
    }
}

/// The second half of a pair whose first is being printed.
struct SecondHalf {
    value: Object,
    /// How many parentheses close after it.
    closing: usize,
}

/// Prints a value that is completely evaluated.
#[cfg_attr(debug_assertions, inline)]
pub(super) fn each_piece(
    mut value: Object,
    write: &mut dyn FnMut(&str) -> Result<(), Error>,
) -> Result<(), Error> {
    let mut waiting = Buffer::new();
    let mut closing = 0;
    loop {
        match value.shape() {
            Shape::Pair(pair) => {
                write("(")?;
                let [first, second] = pair.halves();
                waiting.push(SecondHalf { value: second, closing: closing + 1 })?;
                value = first;
                closing = 0;
                continue;
            }
            Shape::Nil => write("nil")?,
            Shape::Int(number) => write(decimal(number, &mut [0; _])?)?,
            Shape::Text(text) => write(text.as_str())?,
            Shape::Function => write("<function>")?,
            Shape::Stream(_) => write("<stream>")?,
            Shape::StandIn => return Err(not_a_value()),
        }
        for _ in 0..closing {
            write(")")?;
        }
        let Some(second) = waiting.pop() else { return Ok(()) };
        write(",")?;
        value = second.value;
        closing = second.closing;
    }
}

/// Writes `number` at the end of `digits`, which `i64::MIN` just fills.
#[cfg_attr(debug_assertions, inline)]
fn decimal(number: i64, digits: &mut [u8; 20]) -> Result<&str, Error> {
    let mut rest = number.unsigned_abs();
    let mut start = digits.len();
    loop {
        start -= 1;
        digits[start] = b'0' + (rest % 10) as u8;
        rest /= 10;
        if rest == 0 {
            break;
        }
    }
    if number < 0 {
        start -= 1;
        digits[start] = b'-';
    }
    str::from_utf8(&digits[start..]).map_err(|_| Error::bug("digits are ASCII"))
}
