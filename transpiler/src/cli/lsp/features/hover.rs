//! What is shown and not written: hovers and inlay hints.

use super::Question;
use crate::lsp::Answer;
use lsp_types::{Hover, HoverContents, HoverParams, InlayHint, InlayHintLabel, InlayHintParams};

/// What there is to say about the name under the pointer, and about the innermost thing around it.
pub(super) fn hover(
    Question { view, client, .. }: Question<'_>,
    parameters: HoverParams,
) -> Answer<Option<Hover>> {
    let offset = view.offset(parameters.text_document_position_params.position);
    let analysis = view.analysis();
    let mention = view.mention_under(offset);
    let notes = analysis.notes.iter().filter(|note| view.covers(note.span, offset));
    let note = notes.min_by_key(|note| note.span.range().len());
    let Some(span) = mention.map(|mention| mention.span).or(note.map(|note| note.span)) else {
        return Ok(None);
    };
    let about_name = mention.map(|mention| &*analysis.symbols[mention.symbol].description);
    let parts = about_name.into_iter().chain(note.map(|note| &*note.text));
    let text = parts.filter(|part| !part.is_empty()).collect::<Vec<_>>().join("\n\n");
    Ok(Some(Hover {
        contents: HoverContents::Markup(client.markup(text)),
        range: Some(view.program.range(span)),
    }))
}

pub(super) fn inlay_hints(
    Question { view, .. }: Question<'_>,
    parameters: InlayHintParams,
) -> Answer<Option<Vec<InlayHint>>> {
    let from = view.offset(parameters.range.start);
    let to = view.offset(parameters.range.end);
    let hints =
        view.analysis().inlay_hints.iter().filter(|hint| view.touches(hint.place, from, to));
    let hints = hints.map(|hint| InlayHint {
        position: view.program.range(hint.place).start,
        label: InlayHintLabel::String(hint.label.into()),
        kind: None,
        text_edits: None,
        tooltip: None,
        padding_left: None,
        padding_right: None,
        data: None,
    });
    Ok(Some(hints.collect()))
}
