//! The outline of a file.

use super::Question;
use crate::lsp::Answer;
use crate::lsp::program::Program;
use esoforge_compiler::editor::{Category, Heading};
use lsp_types::{
    DocumentSymbol, DocumentSymbolParams, DocumentSymbolResponse, SymbolInformation, SymbolKind,
};
use std::iter::Peekable;

/// Deeper headings become siblings. Readers of JSON recurse, and some stop at 128 levels.
const DEEPEST: usize = 16;

pub(super) fn outline(
    Question { view, client, .. }: Question<'_>,
    _: DocumentSymbolParams,
) -> Answer<Option<DocumentSymbolResponse>> {
    let program = &view.program;
    let headings = view.analysis().outline.iter().filter(|heading| view.has(heading.span));
    Ok(Some(if client.nests_outline {
        nested(&mut headings.peekable(), usize::MAX, 0, program).into()
    } else {
        headings.filter_map(|heading| flat(heading, program)).collect::<Vec<_>>().into()
    }))
}

/// Takes the `headings` that end by the offset `end`.
#[expect(deprecated, reason = "the struct cannot be made without its field `deprecated`")]
fn nested<'a>(
    headings: &mut Peekable<impl Iterator<Item = &'a Heading>>,
    end: usize,
    depth: usize,
    program: &Program,
) -> Vec<DocumentSymbol> {
    let mut symbols = Vec::new();
    while let Some(heading) = headings.next_if(|heading| heading.span.range().end <= end) {
        let children = (depth < DEEPEST)
            .then(|| nested(headings, heading.span.range().end, depth + 1, program));
        symbols.push(DocumentSymbol {
            name: heading.name.clone(),
            detail: Some(heading.detail.clone()).filter(|detail| !detail.is_empty()),
            kind: kind(heading.category),
            range: program.range(heading.span),
            selection_range: program.range(heading.name_span),
            children: children.filter(|children| !children.is_empty()),
            tags: None,
            deprecated: None,
        });
    }
    symbols
}

#[expect(deprecated, reason = "the struct cannot be made without its field `deprecated`")]
fn flat(heading: &Heading, program: &Program) -> Option<SymbolInformation> {
    Some(SymbolInformation {
        name: heading.name.clone(),
        kind: kind(heading.category),
        location: program.location(heading.span)?,
        container_name: None,
        tags: None,
        deprecated: None,
    })
}

fn kind(category: Category) -> SymbolKind {
    match category {
        Category::Function => SymbolKind::FUNCTION,
        Category::Operator => SymbolKind::OPERATOR,
        Category::Type => SymbolKind::CLASS,
        Category::Constant => SymbolKind::ENUM_MEMBER,
        _ => SymbolKind::VARIABLE,
    }
}
