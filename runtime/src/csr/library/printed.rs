//! The printed form of a value.

use crate::Error;
use crate::csr::force::complete;
use crate::csr::heap::Object;
use crate::csr::run::Run;
use crate::limits::{Buffer, TextBuffer};

/// Evaluates `value` completely, and prints it.
pub(super) fn printed(value: Object, run: &mut Run<'_>) -> Result<TextBuffer, Error> {
    let mut text = TextBuffer::new();
    each_piece(complete(value, run)?, |piece| text.push_str(piece))?;
    Ok(text)
}

/// Prints a value that is completely evaluated.
pub(super) fn each_piece(
    mut value: Object,
    mut write: impl FnMut(&str) -> Result<(), Error>,
) -> Result<(), Error> {
    // Second halves, each with the number of parentheses that close after it.
    let (mut waiting, mut closing) = (Buffer::new(), 0usize);
    loop {
        match &value {
            Object::Pair(pair) => {
                write("(")?;
                waiting.push((pair.halves[1].peek(), closing + 1))?;
                (value, closing) = (pair.halves[0].peek().unwrap_or_default(), 0);
                continue;
            }
            Object::Int(number) => write(decimal(*number, &mut [0; _]))?,
            Object::Text(text) => write(text.as_str())?,
            Object::Function(_) => write("<function>")?,
            Object::Nil => write("nil")?,
            _ => write("<stream>")?,
        }
        (0..closing).try_for_each(|_| write(")"))?;
        let Some((second, count)) = waiting.pop() else { return Ok(()) };
        write(",")?;
        (value, closing) = (second.unwrap_or_default(), count);
    }
}

fn decimal(number: i64, digits: &mut [u8; 20]) -> &str {
    let (mut rest, mut start) = (number.unsigned_abs(), digits.len());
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
    str::from_utf8(&digits[start..]).unwrap_or_default()
}
