//! Integers and strings. Each function gives the value and the length of the literal at `at`.

use super::run_of;
use crate::diagnostic::Report;
use crate::languages::csr::ast::ESCAPES;
use crate::source::File;

pub(super) fn integer(file: &File, at: usize, report: &mut Report) -> (i64, usize) {
    let digits = run_of(&file.text[at..], |digit| digit.is_ascii_digit());
    let value = digits.parse().unwrap_or_else(|_| {
        report
            .error(file.span(at..at + digits.len()), "this integer does not fit in 64 bits")
            .hint(format!("the largest is {}", i64::MAX));
        0
    });
    (value, digits.len())
}

pub(super) fn string(file: &File, at: usize, report: &mut Report) -> (String, usize) {
    let source = &file.text[at..];
    let (mut text, mut characters) = (String::new(), source.char_indices().skip(1));
    let end = loop {
        match characters.next() {
            Some((offset, '"')) => return (text, offset + 1),
            Some((offset, '\n')) => break offset,
            None => break source.len(),
            Some((offset, '\\')) => {
                let Some((_, letter)) = characters.next().filter(|(_, next)| *next != '\n') else {
                    continue;
                };
                if let Some(&(_, meant)) = ESCAPES.iter().find(|(known, _)| *known == letter) {
                    text.push(meant);
                    continue;
                }
                let span = file.span(at + offset..at + offset + 1 + letter.len_utf8());
                report
                    .error(span, format!("`\\{}` is no escape", letter.escape_debug()))
                    .hint(r#"the escapes are \n, \t, \r, \0, \" and \\"#);
            }
            Some((_, character)) => text.push(character),
        }
    };
    report
        .error(file.span(at..at + 1), "this string is not closed on its line")
        .hint(r"write a line break as \n, or end the line with \ to go on in the next");
    (text, end)
}
