//! A regex as it stands in a program: Redivider's own escapes and its final `$`, and the messages.

use super::reader::{self, Fault};
use crate::context::Context;
use crate::diagnostic::{Rejected, Report};
use crate::languages::redivider::parse::{Escape, shared_escape};
use crate::source::Span;
use regex_syntax::hir::{Hir, HirKind, Look};
use std::ops::Range;

/// A regex in the dialect's own spelling.
struct Translation {
    text: String,
    /// For each byte of `text`, and for its end, the offset in what was written.
    origins: Vec<usize>,
    /// Whether its last character is an unescaped `$`.
    ends_in_dollar: bool,
}

/// `written` is the text of `span` between the slashes.
pub(super) fn parse(written: &str, span: Span, context: &mut Context) -> Result<Hir, Rejected> {
    let Translation { text, origins, ends_in_dollar } = translate(written);
    let file = context.sources.file(span);
    let after_slash = span.range().start + 1;
    let place = |range: Range<usize>| {
        file.span(after_slash + origins[range.start]..after_slash + origins[range.end])
    };
    let report = &mut context.report;
    let reading = match reader::read(text) {
        Ok(reading) => reading,
        Err(Fault { range, message }) => return Err(malformed(&message, place(range), report)),
    };
    for range in reading.stacked_pluses {
        let message = "this `+` repeats the repetition before it, and is not possessive";
        let hint = "`a++` is `(a+)+`; a regex never gives back what it has matched, so end it here";
        report.warning(place(range), message).hint(hint);
    }
    if !ends_in_dollar {
        return Ok(reading.hir);
    }
    if reading.is_alternation && !ends_at_end(&reading.hir) {
        let message =
            "this regex ends in `$`, so each of its alternatives has to match all the input";
        let hint = format!("if only the last one should, write /({written})/");
        report.warning(span, message).hint(hint).fix(span, &format!("/({written})/"));
    }
    Ok(Hir::concat(vec![reading.hir, Hir::look(Look::End)]))
}

fn malformed(message: &str, place: Span, report: &mut Report) -> Rejected {
    let finding = report.error(place, format!("malformed regex: {message}"));
    if message.contains("unclosed character class") {
        finding.hint(
            r"a `/` ends the regex even inside `[...]`; write it `\/`, and a literal `[` as `\[`",
        );
    } else if message.contains("group") || message.contains("repetition") {
        finding.hint(r"a literal `(`, `)`, `{`, `*`, `+` or `?` needs a backslash before it");
    }
    finding.rejected()
}

/// Replaces each of Redivider's escapes by a code, as `\LF` by `\x{a}`.
fn translate(written: &str) -> Translation {
    let mut text = String::new();
    let mut origins = Vec::new();
    let mut ends_in_dollar = false;
    let mut rest = written;
    while let Some(character) = rest.chars().next() {
        let origin = written.len() - rest.len();
        rest = &rest[character.len_utf8()..];
        text.push(character);
        if character == '\\' {
            if let Some(escape) = own_escape(rest) {
                text += &format!("x{{{:x}}}", u32::from(escape.character));
                rest = &rest[escape.length..];
            } else if let Some(escaped) = rest.chars().next() {
                text.push(escaped);
                rest = &rest[escaped.len_utf8()..];
            }
        }
        origins.resize(text.len(), origin);
        ends_in_dollar = character == '$';
    }
    origins.push(written.len());
    Translation { text, origins, ends_in_dollar }
}

/// The escape that `text`, which follows a backslash, starts with, unless it is the dialect's.
fn own_escape(text: &str) -> Option<Escape> {
    match text.chars().next()? {
        character @ ('/' | '"') => Some(Escape { character, length: 1 }),
        _ => shared_escape(text),
    }
}

/// Whether every way through `hir` ends in a `$`.
fn ends_at_end(hir: &Hir) -> bool {
    match hir.kind() {
        HirKind::Look(look) => *look == Look::End,
        HirKind::Capture(group) => ends_at_end(&group.sub),
        HirKind::Concat(parts) => parts.last().is_some_and(ends_at_end),
        HirKind::Alternation(options) => options.iter().all(ends_at_end),
        HirKind::Empty | HirKind::Literal(_) | HirKind::Class(_) | HirKind::Repetition(_) => false,
    }
}
