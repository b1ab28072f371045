//! Reads a regex: Redivider's own escapes, then the `regex` crate's dialect, with look-around and
//! back-references added.

use super::pattern::look_around_index;
use crate::context::{Context, MAX_NESTING};
use crate::diagnostic::Rejected;
use crate::redivider::parse::coded_character;
use crate::source::Span;
use regex_syntax::ast::{self, Ast, ErrorKind};
use regex_syntax::hir::{self, Hir, HirKind};
use std::collections::HashMap;
use std::ops::Range;

/// Each look-around or back-reference costs another parse of the whole regex.
const MOST_EXTENSIONS: usize = 200;

pub(super) struct Syntax {
    /// Without its back-references.
    pub(super) hir: Hir,
    pub(super) translated: String,
    pub(super) has_back_reference: bool,
}

/// `written` is the text of `span` between the slashes.
pub(super) fn parse(written: &str, span: Span, context: &mut Context) -> Result<Syntax, Rejected> {
    let (mut translated, origins, takes_all) = translate(written);
    let mut reader =
        Reader { text: translated.clone(), look_arounds: HashMap::new(), references: Vec::new() };
    let (mut hir, has_alternation, ends_in_comment) = reader.read().map_err(|(range, message)| {
        let start = span.range().start + 1;
        let place = context.sources.file(span).span(start + origins[range.start]..start + origins[range.end]);
        let finding = context.report.error(place, format!("malformed regex: {message}"));
        if message.contains("unclosed character class") {
            finding.hint(r"a `/` ends the regex even inside `[...]`; write it `\/`, and a literal `[` as `\[`");
        } else if message.contains("group") || message.contains("repetition") {
            finding.hint(r"a literal `(`, `)`, `{`, `*`, `+` or `?` needs a backslash before it");
        }
        finding.rejected()
    })?;
    if takes_all {
        if has_alternation {
            context
                .report
                .warning(span, "this regex ends in `$`, so each of its alternatives has to match all the input")
                .hint(format!("if only the last one should, write /({written})/"));
        }
        hir = Hir::concat(vec![hir, Hir::look(hir::Look::End)]);
        translated = format!("(?:{translated}{})\\z", if ends_in_comment { "\n" } else { "" });
    }
    Ok(Syntax { hir, translated, has_back_reference: !reader.references.is_empty() })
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

type Fault = (Range<usize>, String);

/// Replaces each construct that `regex-syntax` refuses by a plain one of the same length.
struct Reader {
    text: String,
    /// By the offset of its `(`, the capture index that stands for each look-around.
    look_arounds: HashMap<usize, u32>,
    /// The place and the group of each back-reference.
    references: Vec<(Range<usize>, String)>,
}

impl Reader {
    /// Also gives whether it is an alternation with an option that may stop before the end, and
    /// whether it ends in a comment.
    fn read(&mut self) -> Result<(Hir, bool, bool), Fault> {
        let range = |span: &ast::Span| span.start.offset..span.end.offset;
        let mut parsed = loop {
            // One level of ours is up to four of theirs: group, alternation, sequence, repetition.
            let mut parser =
                ast::parse::ParserBuilder::new().nest_limit(4 * MAX_NESTING as u32 + 4).build();
            match parser.parse_with_comments(&self.text) {
                Ok(parsed) => break parsed,
                Err(error) if self.replace_extension(error.kind(), range(error.span())) => {}
                Err(error) if matches!(error.kind(), ErrorKind::NestLimitExceeded(_)) => {
                    return Err(too_deep(error.span()));
                }
                Err(error) => return Err((range(error.span()), error.kind().to_string())),
            }
        };
        let mut groups = Vec::new();
        self.mark_groups(&mut parsed.ast, 0, &mut groups)?;
        if let Some((place, group)) =
            self.references.iter().find(|(_, group)| !groups.contains(group))
        {
            return Err((
                place.clone(),
                format!("there is nothing called {group} to refer back to"),
            ));
        }
        let hir = hir::translate::Translator::new()
            .translate(&self.text, &parsed.ast)
            .map_err(|error| (range(error.span()), error.kind().to_string()))?;
        let has_alternation = matches!(parsed.ast, Ast::Alternation(_)) && !ends_at_end(&hir);
        let ends_in_comment =
            parsed.comments.last().is_some_and(|last| last.span.end.offset == self.text.len());
        Ok((hir, has_alternation, ends_in_comment))
    }

    fn replace_extension(&mut self, kind: &ErrorKind, place: Range<usize>) -> bool {
        if self.look_arounds.len() + self.references.len() >= MOST_EXTENSIONS {
            return false;
        }
        if *kind == ErrorKind::UnsupportedLookAround {
            let opening = &self.text[place.clone()];
            let (behind, negated) = (opening.contains('<'), opening.ends_with('!'));
            self.look_arounds.insert(place.start, look_around_index(behind, negated));
            self.text.replace_range(
                place.end - 2 - usize::from(behind)..place.end,
                if behind { "?u:" } else { "?:" },
            );
            return true;
        }
        // The complaint about `(?P=name)` points at its `P`.
        let start = if self.text[place.start..].starts_with("P=") {
            place.start.saturating_sub(2)
        } else {
            place.start
        };
        let Some((length, group)) = self.text.get(start..).and_then(back_reference) else {
            return false;
        };
        self.references.push((start..start + length, group));
        self.text.replace_range(start..start + length, &"x".repeat(length));
        true
    }

    /// Marks the look-arounds, and collects the numbers and names of the groups.
    fn mark_groups(
        &self,
        ast: &mut Ast,
        depth: usize,
        groups: &mut Vec<String>,
    ) -> Result<(), Fault> {
        if depth > MAX_NESTING {
            return Err(too_deep(ast.span()));
        }
        match ast {
            Ast::Group(group) => {
                groups.extend(group.capture_index().map(|index| index.to_string()));
                if let ast::GroupKind::CaptureName { name, .. } = &group.kind {
                    groups.push(name.name.clone());
                }
                if let Some(&index) = self.look_arounds.get(&group.span.start.offset) {
                    group.kind = ast::GroupKind::CaptureIndex(index);
                }
                self.mark_groups(&mut group.ast, depth + 1, groups)
            }
            Ast::Repetition(repetition) => self.mark_groups(&mut repetition.ast, depth, groups),
            Ast::Concat(parts) => {
                parts.asts.iter_mut().try_for_each(|part| self.mark_groups(part, depth, groups))
            }
            Ast::Alternation(parts) => {
                parts.asts.iter_mut().try_for_each(|part| self.mark_groups(part, depth, groups))
            }
            _ => Ok(()),
        }
    }
}

fn too_deep(span: &ast::Span) -> Fault {
    (
        span.start.offset..span.start.offset,
        format!("it is nested deeper than the limit of {MAX_NESTING}"),
    )
}

/// The length and the group of the `\1`, `\k<name>` or `(?P=name)` that `text` starts with.
fn back_reference(text: &str) -> Option<(usize, String)> {
    for (opening, closing) in [(r"\k<", '>'), ("(?P=", ')')] {
        if let Some((name, _)) =
            text.strip_prefix(opening).and_then(|rest| rest.split_once(closing))
        {
            return Some((opening.len() + name.len() + 1, name.to_owned()));
        }
    }
    let digits: String =
        text.strip_prefix('\\')?.chars().take_while(char::is_ascii_digit).collect();
    digits.starts_with(|first| first != '0').then(|| (1 + digits.len(), digits))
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

/// Asks the engine itself, where it is at hand. Elsewhere the little that only it refuses is an
/// error of the first match.
#[cfg_attr(not(feature = "cli"), allow(unused_variables))]
pub(super) fn check_fancy(
    translated: &str,
    span: Span,
    context: &mut Context,
) -> Result<(), Rejected> {
    #[cfg(feature = "cli")]
    if let Err(error) = fancy_regex::Regex::new(translated) {
        return Err(context.report.error(span, format!("malformed regex: {error}")).rejected());
    }
    Ok(())
}
