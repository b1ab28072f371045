use super::{Diagnostic, Place, Severity};
use annotate_snippets::{Annotation, AnnotationKind, Level, Renderer, Snippet};
use std::sync::Arc;

pub(super) fn render(diagnostic: &Diagnostic, colored: bool) -> String {
    let level = match diagnostic.severity {
        Severity::Error => Level::ERROR,
        Severity::Warning => Level::WARNING,
    };
    let mut main =
        excerpt(&diagnostic.place).annotation(mark(AnnotationKind::Primary, &diagnostic.place));
    let mut others = Vec::new();
    for (place, label) in &diagnostic.labels {
        let mark = mark(AnnotationKind::Context, place).label(label);
        if Arc::ptr_eq(&place.file, &diagnostic.place.file) {
            main = main.annotation(mark);
        } else {
            others.push(excerpt(place).annotation(mark));
        }
    }
    let group = level
        .primary_title(&diagnostic.message)
        .element(main)
        .elements(others)
        .elements(diagnostic.notes.iter().map(|note| Level::NOTE.message(printable(note))))
        .elements(
            diagnostic.hint().map(|hint| Level::HELP.with_name("hint").message(printable(hint))),
        );
    let renderer = if colored { Renderer::styled() } else { Renderer::plain() };
    renderer.render(&[group])
}

fn excerpt(place: &Place) -> Snippet<'_, Annotation<'_>> {
    Snippet::source(&place.file.text).path(&place.file.name).line_start(place.file.line(0))
}

fn mark(kind: AnnotationKind, place: &Place) -> Annotation<'_> {
    kind.span(place.range.clone())
}

/// The renderer passes a note through as it is, and a note may quote the program.
fn printable(text: &str) -> String {
    text.replace(|character: char| character.is_control() && character != '\n', "\u{fffd}")
}
