//! The comments of a program, and which of them belong to a definition.

use super::{Category, Description, Span};
use crate::source::{File, Sources};

/// In the order of the source, and without their final line breaks.
pub(crate) struct Comments(Vec<Span>);

impl Comments {
    /// Also paints them.
    pub(crate) fn new(spans: &[Span], sources: &Sources, description: &mut Description) -> Self {
        let mut comments = Vec::new();
        for &span in spans {
            let start = span.range().start;
            comments
                .push(sources.file(span).span(start..start + sources.text(span).trim_end().len()));
            description.paint(span, Category::Comment);
        }
        comments.sort();
        Comments(comments)
    }

    /// For a lexer that skips nothing but whitespace and `#` comments: what lies between its `tokens`.
    pub(crate) fn between(
        tokens: &[Span],
        sources: &Sources,
        description: &mut Description,
    ) -> Self {
        let file = sources.main();
        let mut spans = Vec::new();
        let mut at = 0;
        let end = file.span(file.text.len()..file.text.len());
        for token in tokens.iter().filter(|token| !token.range().is_empty()).chain([&end]) {
            let gap_end = token.range().start;
            while let Some(offset) = file.text[at..gap_end].find('#') {
                let start = at + offset;
                at = file.line_range(start).end.min(gap_end);
                spans.push(file.span(start..at));
            }
            at = token.range().end;
        }
        Comments::new(&spans, sources, description)
    }

    /// The words of the comments straight above `definition`, or else of one after it on its line.
    pub(crate) fn about(&self, definition: Span, sources: &Sources) -> String {
        let file = sources.file(definition);
        let (earlier, later) =
            self.0.split_at(self.0.partition_point(|&comment| comment < definition));
        let mut comments = Vec::new();
        let mut below = definition;
        for &comment in earlier.iter().rev() {
            if !is_straight_above(comment, below, file) {
                break;
            }
            comments.push(comment);
            below = comment;
        }
        comments.reverse();
        if comments.is_empty() {
            let after = &later[later.partition_point(|&comment| comment < definition.after())..];
            comments.extend(
                after.first().filter(|&&comment| is_straight_after(comment, definition, file)),
            );
        }
        let lines =
            comments.iter().flat_map(|&comment| without_marks(sources.text(comment)).lines());
        lines.map(str::trim).collect::<Vec<_>>().join("\n")
    }
}

/// Whether `comment` has its lines to itself, and no blank line follows it.
fn is_straight_above(comment: Span, below: Span, file: &File) -> bool {
    if comment.file_index() != below.file_index() {
        return false;
    }
    let before = file.text[..comment.range().start].trim_end_matches([' ', '\t']);
    let gap = &file.text[comment.until(below).range()];
    (before.is_empty() || before.ends_with('\n'))
        && matches!(gap.trim_matches([' ', '\t']), "" | "\n")
}

fn is_straight_after(comment: Span, definition: Span, file: &File) -> bool {
    comment.file_index() == definition.file_index()
        && file.text[definition.until(comment).range()]
            .chars()
            .all(|between| " \t;".contains(between))
}

fn without_marks(comment: &str) -> &str {
    match comment.strip_prefix("/*") {
        Some(inside) => inside.strip_suffix("*/").unwrap_or(inside),
        None => comment.trim_start_matches(['\\', '#']),
    }
}
