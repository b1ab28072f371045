//! `format % value`.

use super::printed::printed;
use crate::csr::complete::complete;
use crate::csr::fault::{fault, mismatch};
use crate::csr::heap::{Object, Site};
use crate::csr::run::Run;
use crate::limits::{Buffer, TextBuffer};
use crate::{Error, log};

/// A `%` and what follows it.
struct Conversion<'a> {
    /// The plain text between the conversion before and this one.
    preceding: &'a str,
    padding: Padding,
    width: usize,
    letter: char,
}

#[derive(Clone, Copy)]
enum Padding {
    SpacesBefore,
    /// The flag `-`.
    SpacesAfter,
    /// The flag `0`.
    Zeros,
}

#[inline]
pub(super) fn format(
    left: Object,
    right: Object,
    site: Site,
    run: &mut Run<'_>,
) -> Result<Object, Error> {
    let Some(template) = left.as_text() else {
        return Err(mismatch(site, "two integers, or a format and a value", [left, right]));
    };
    let list = complete(right, run)?;
    let count = count_values(template.as_str(), site)?;
    let mut values = split(list, count, site)?;
    let mut text = TextBuffer::new();
    let mut rest = template.as_str();
    while let Some(conversion) = next_conversion(&mut rest, site)? {
        text.push_str(conversion.preceding)?;
        if conversion.letter == '%' {
            conversion.pad("%", &mut text)?;
        } else {
            let value = values.pop().ok_or_else(|| Error::bug("each conversion has a value"))?;
            conversion.pad(&conversion.show(value, site, run)?, &mut text)?;
        }
    }
    text.push_str(rest)?;
    Object::adopt(text)
}

#[inline]
fn count_values(mut template: &str, site: Site) -> Result<usize, Error> {
    let mut count = 0;
    while let Some(conversion) = next_conversion(&mut template, site)? {
        count += usize::from(conversion.letter != '%');
    }
    Ok(count)
}

/// Takes the next conversion off `rest`.
#[inline]
fn next_conversion<'a>(rest: &mut &'a str, site: Site) -> Result<Option<Conversion<'a>>, Error> {
    let Some((preceding, after_percent)) = rest.split_once('%') else { return Ok(None) };
    let mut characters = after_percent.chars();
    let mut next = characters.next();
    let padding = match next {
        Some('-') => Padding::SpacesAfter,
        Some('0') => Padding::Zeros,
        _ => Padding::SpacesBefore,
    };
    if next == Some('-') {
        next = characters.next();
    }
    let mut width = 0usize;
    while let Some(digit) = next.and_then(|character| character.to_digit(10)) {
        // A width that saturates reaches the memory limit.
        width = width.saturating_mul(10).saturating_add(digit as usize);
        next = characters.next();
    }
    let Some(letter @ ('s' | 'd' | 'x' | '%')) = next else {
        let found = log::excerpt(&rest[preceding.len()..]);
        return Err(fault(site, format_args!("expected %s, %d, %x or %%, found {found}")));
    };
    *rest = characters.as_str();
    Ok(Some(Conversion { preceding, padding, width, letter }))
}

/// The `count` values of a list, last one first.
#[inline]
fn split(mut list: Object, count: usize, site: Site) -> Result<Buffer<Object>, Error> {
    let mut values = Buffer::new();
    for found in 1..count {
        let Some(pair) = list.as_pair() else {
            return Err(fault(site, format_args!("expected {count} values, found {found}")));
        };
        let [first, second] = pair.halves();
        values.push(second)?;
        list = first;
    }
    values.push(list)?;
    Ok(values)
}

impl Conversion<'_> {
    #[inline]
    fn show(&self, value: Object, site: Site, run: &mut Run<'_>) -> Result<TextBuffer, Error> {
        match (self.letter, value.as_int()) {
            ('x', Some(number)) => {
                let sign = if number < 0 { "-" } else { "" };
                TextBuffer::adopt(format!("{sign}{:x}", number.unsigned_abs()))
            }
            ('s', _) | ('d', Some(_)) => printed(value, run),
            (letter, _) => Err(mismatch(site, &format!("an integer for %{letter}"), [value])),
        }
    }

    /// Appends `shown` to `text`, filled up to the width.
    #[inline]
    fn pad(&self, shown: &str, text: &mut TextBuffer) -> Result<(), Error> {
        let has_sign = self.letter != 's' && shown.starts_with('-');
        let (fill_at, fill) = match self.padding {
            Padding::SpacesBefore => (0, ' '),
            Padding::SpacesAfter => (shown.len(), ' '),
            Padding::Zeros => (usize::from(has_sign), '0'),
        };
        let missing = self.width.saturating_sub(shown.chars().count());
        text.reserve(missing.saturating_add(shown.len()))?;
        text.push_str(&shown[..fill_at])?;
        for _ in 0..missing {
            text.push(fill)?;
        }
        text.push_str(&shown[fill_at..])
    }
}
