//! A regex as it stands in a program: Redivider's own escapes and its final `$`, and the messages.

use super::reader::{self, Fault, Reading};
use crate::context::Context;
use crate::diagnostic::Rejected;
use crate::languages::redivider::parse::coded_character;
use crate::source::Span;
use regex_syntax::hir::{self, Hir, HirKind};
use std::ops::Range;

/// `written` is the text of `span` between the slashes.
pub(super) fn parse(written: &str, span: Span, context: &mut Context) -> Result<Hir, Rejected> {
    let (translated, origins, takes_all) = translate(written);
    let file = context.sources.file(span);
    let start = span.range().start + 1;
    let place =
        |range: Range<usize>| file.span(start + origins[range.start]..start + origins[range.end]);
    let Reading { hir, is_alternation, stacked_pluses } = match reader::read(translated) {
        Ok(reading) => reading,
        Err(Fault { range, message }) => {
            let finding = context.report.error(place(range), format!("malformed regex: {message}"));
            if message.contains("unclosed character class") {
                finding.hint(r"a `/` ends the regex even inside `[...]`; write it `\/`, and a literal `[` as `\[`");
            } else if message.contains("group") || message.contains("repetition") {
                finding
                    .hint(r"a literal `(`, `)`, `{`, `*`, `+` or `?` needs a backslash before it");
            }
            return Err(finding.rejected());
        }
    };
    for range in stacked_pluses {
        context
            .report
            .warning(
                place(range),
                "this `+` repeats the repetition before it, and is not possessive",
            )
            .hint("`a++` is `(a+)+`; a regex never gives back what it has matched, so end it here");
    }
    if !takes_all {
        return Ok(hir);
    }
    if is_alternation && !ends_at_end(&hir) {
        context
            .report
            .warning(
                span,
                "this regex ends in `$`, so each of its alternatives has to match all the input",
            )
            .hint(format!("if only the last one should, write /({written})/"));
    }
    Ok(Hir::concat(vec![hir, Hir::look(hir::Look::End)]))
}

/// Gives the text with Redivider's escapes replaced, the offset in `written` of each of its bytes
/// and of its end, and whether it ends in an unescaped `$`.
fn translate(written: &str) -> (String, Vec<usize>, bool) {
    let (mut text, mut origins, mut at, mut ends_in_dollar) = (String::new(), Vec::new(), 0, false);
    while let Some(character) = written[at..].chars().next() {
        let mut length = character.len_utf8();
        let rest = &written[at + length..];
        let literal = || rest.starts_with(['/', '"']).then(|| (char::from(rest.as_bytes()[0]), 1));
        match (character, coded_character(rest).or_else(literal)) {
            ('\\', Some((coded, more))) => {
                text += &format!("\\x{{{:x}}}", u32::from(coded));
                length += more;
            }
            ('\\', None) => {
                let escaped = rest.chars().next().map_or(0, char::len_utf8);
                length += escaped;
                text += &written[at..at + length];
            }
            _ => text.push(character),
        }
        origins.resize(text.len(), at);
        (at, ends_in_dollar) = (at + length, character == '$');
    }
    origins.push(at);
    (text, origins, ends_in_dollar)
}

fn ends_at_end(hir: &Hir) -> bool {
    match hir.kind() {
        HirKind::Look(look) => *look == hir::Look::End,
        HirKind::Capture(group) => ends_at_end(&group.sub),
        HirKind::Concat(parts) => parts.last().is_some_and(ends_at_end),
        HirKind::Alternation(options) => options.iter().all(ends_at_end),
        _ => false,
    }
}
