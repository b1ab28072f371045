//! The printed form of a value.

use crate::Error;
use crate::csr::complete::complete;
use crate::csr::heap::{Object, not_a_value};
use crate::csr::run::Run;
use crate::limits::{Buffer, TextBuffer};

/// Evaluates `value` completely, and prints it.
pub(super) fn printed(value: Object, run: &mut Run<'_>) -> Result<TextBuffer, Error> {
    let mut text = TextBuffer::new();
    each_piece(complete(value, run)?, |piece| text.push_str(piece))?;
    Ok(text)
}

/// The second half of a pair whose first is being printed.
struct SecondHalf {
    value: Object,
    /// How many parentheses close after it.
    closing: usize,
}

/// Prints a value that is completely evaluated.
pub(super) fn each_piece(
    mut value: Object,
    mut write: impl FnMut(&str) -> Result<(), Error>,
) -> Result<(), Error> {
    let mut waiting = Buffer::new();
    let mut closing = 0;
    loop {
        match &value {
            Object::Pair(pair) => {
                write("(")?;
                let [first, second] = &pair.halves;
                waiting.push(SecondHalf { value: second.evaluated()?, closing: closing + 1 })?;
                value = first.evaluated()?;
                closing = 0;
                continue;
            }
            Object::Nil => write("nil")?,
            Object::Int(number) => write(decimal(*number, &mut [0; _])?)?,
            Object::Text(text) => write(text.as_str())?,
            Object::Function(_) => write("<function>")?,
            Object::Stdin | Object::Stdout | Object::Stderr => write("<stream>")?,
            _ => return Err(not_a_value()),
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
