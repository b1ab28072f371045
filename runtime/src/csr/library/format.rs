//! `format % value`.

use super::printed::printed;
use crate::csr::fault::{Site, fault, mismatch};
use crate::csr::force::complete;
use crate::csr::heap::{Object, Text};
use crate::csr::run::Run;
use crate::limits::{Buffer, TextBuffer};
use crate::{Error, log};

/// A `%` and what follows it.
struct Conversion {
    flag: Option<char>,
    width: usize,
    letter: char,
}

pub(super) fn format(
    left: Object,
    right: Object,
    site: Site,
    run: &mut Run<'_>,
) -> Result<Object, Error> {
    let Object::Text(template) = &left else {
        return Err(mismatch(site, "two integers, or a format and a value", &[&left, &right]));
    };
    let (list, template) = (complete(right, run)?, template.as_str());
    let (mut count, mut rest) = (0, template);
    while let Some((_, conversion)) = next_conversion(&mut rest, site)? {
        count += usize::from(conversion.letter != '%');
    }
    let mut values = split(list, count, site)?;
    let (mut text, mut rest) = (TextBuffer::new(), template);
    while let Some((plain, conversion)) = next_conversion(&mut rest, site)? {
        text.push_str(plain)?;
        let value = if conversion.letter == '%' { None } else { values.pop() };
        conversion.write(value, &mut text, site, run)?;
    }
    text.push_str(rest)?;
    Text::adopt(text)
}

/// Takes the next conversion off `rest`, and gives it with the text before it.
fn next_conversion<'a>(
    rest: &mut &'a str,
    site: Site,
) -> Result<Option<(&'a str, Conversion)>, Error> {
    let Some((plain, after)) = rest.split_once('%') else { return Ok(None) };
    let flag = after.chars().next().filter(|flag| matches!(flag, '-' | '0'));
    let digits = &after[usize::from(flag.is_some())..];
    let last = digits.trim_start_matches(|digit: char| digit.is_ascii_digit());
    let Some(letter) = last.chars().next().filter(|letter| "sdx%".contains(*letter)) else {
        let found = log::excerpt(&rest[plain.len()..]);
        return Err(fault(site, format_args!("expected %s, %d, %x or %%, found {found}")));
    };
    let width = digits[..digits.len() - last.len()].bytes().fold(0usize, |width, digit| {
        width.saturating_mul(10).saturating_add((digit - b'0').into())
    });
    *rest = &last[1..];
    Ok(Some((plain, Conversion { flag, width, letter })))
}

/// The `count` values of a list, last one first.
fn split(mut list: Object, count: usize, site: Site) -> Result<Buffer<Object>, Error> {
    let mut values = Buffer::new();
    for found in 1..count {
        let Object::Pair(pair) = list else {
            return Err(fault(site, format_args!("expected {count} values, found {found}")));
        };
        let [first, second] = pair.halves.each_ref().map(|half| half.peek().unwrap_or_default());
        values.push(second)?;
        list = first;
    }
    values.push(list)?;
    Ok(values)
}

impl Conversion {
    fn write(
        &self,
        value: Option<Object>,
        text: &mut TextBuffer,
        site: Site,
        run: &mut Run<'_>,
    ) -> Result<(), Error> {
        let shown = match (self.letter, value) {
            (_, None) => TextBuffer::adopt("%".into())?,
            ('x', Some(Object::Int(number))) => {
                let sign = if number < 0 { "-" } else { "" };
                TextBuffer::adopt(format!("{sign}{:x}", number.unsigned_abs()))?
            }
            ('s', Some(value)) | (_, Some(value @ Object::Int(_))) => printed(value, run)?,
            (letter, Some(other)) => {
                return Err(mismatch(site, &format!("an integer for %{letter}"), &[&other]));
            }
        };
        let padding = self.width.saturating_sub(shown.chars().count());
        let (before, fill) = match self.flag {
            Some('-') => (shown.len(), ' '),
            Some(_) => (usize::from(self.letter != 's' && shown.starts_with('-')), '0'),
            None => (0, ' '),
        };
        text.reserve(padding.saturating_add(shown.len()))?;
        text.push_str(&shown[..before])?;
        (0..padding).try_for_each(|_| text.push(fill))?;
        text.push_str(&shown[before..])
    }
}
