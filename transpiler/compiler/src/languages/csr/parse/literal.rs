//! Integers and strings.

use super::characters::{is_digit, run_of};
use crate::diagnostic::Report;
use crate::languages::csr::ast::ESCAPES;
use crate::source::{File, Span};

/// A literal with an error has some value all the same, so that the lexer can go on.
pub(super) struct Literal<T> {
    pub(super) value: T,
    pub(super) span: Span,
    /// A string that is never closed is not, and has taken the rest of its line.
    pub(super) is_whole: bool,
}

pub(super) fn integer(file: &File, at: usize, report: &mut Report) -> Literal<i64> {
    let digits = run_of(&file.text[at..], is_digit);
    let span = file.span(at..at + digits.len());
    let Ok(value) = digits.parse() else {
        let hint = format!("the largest is {}", i64::MAX);
        report.error(span, "this integer does not fit in 64 bits").hint(hint);
        return Literal { value: 0, span, is_whole: true };
    };
    Literal { value, span, is_whole: true }
}

/// `at` is where its opening quote stands.
pub(super) fn string(file: &File, at: usize, report: &mut Report) -> Literal<String> {
    let source = &file.text[at..];
    let mut value = String::new();
    let mut characters = source.char_indices().skip(1);
    let length = loop {
        match characters.next() {
            Some((offset, '"')) => {
                return Literal { value, span: file.span(at..at + offset + 1), is_whole: true };
            }
            Some((offset, '\n')) => break offset,
            None => break source.len(),
            Some((offset, '\\')) => match characters.next() {
                // The string goes on in the next line.
                Some((_, '\n')) | None => {}
                Some((_, letter)) => match ESCAPES.iter().find(|&&(known, _)| known == letter) {
                    Some(&(_, meant)) => value.push(meant),
                    None => report_escape(file, at + offset, letter, report),
                },
            },
            Some((_, character)) => value.push(character),
        }
    };
    report
        .error(file.span(at..at + 1), "this string is not closed on its line")
        .hint(r"write a line break as \n, or end the line with \ to go on in the next");
    Literal { value, span: file.span(at..at + length), is_whole: false }
}

fn report_escape(file: &File, backslash: usize, letter: char, report: &mut Report) {
    let span = file.span(backslash..backslash + 1 + letter.len_utf8());
    report
        .error(span, format!("`\\{}` is no escape", letter.escape_debug()))
        .hint(r#"the escapes are \n, \t, \r, \0, \" and \\"#);
}
