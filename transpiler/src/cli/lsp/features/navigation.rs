//! From a name to its other mentions.

use super::Question;
use crate::lsp::Answer;
use crate::lsp::program::{Program, View};
use crate::lsp::workspace::{FileKey, Workspace};
use esoforge_compiler::editor::SymbolId;
use lsp_types::{
    DocumentHighlight, DocumentHighlightKind, DocumentHighlightParams, GotoDefinitionParams,
    GotoDefinitionResponse, Location, ReferenceParams,
};
use std::collections::BTreeSet;
use std::rc::Rc;

pub(super) fn definition(
    Question { view, .. }: Question<'_>,
    parameters: GotoDefinitionParams,
) -> Answer<Option<GotoDefinitionResponse>> {
    let Some(mention) = view.mention_at(parameters.text_document_position_params.position) else {
        return Ok(None);
    };
    let program = &view.program;
    let definitions = program.mentions_of(mention.symbol).filter(|mention| mention.is_definition);
    let mut locations: Vec<Location> = definitions
        .filter_map(|mention| program.location(program.reachable(mention.span)))
        .collect();
    locations.dedup();
    Ok(Some(locations.into()))
}

pub(super) fn references(
    Question { view, workspace, .. }: Question<'_>,
    parameters: ReferenceParams,
) -> Answer<Option<Vec<Location>>> {
    let Some(mention) = view.mention_at(parameters.text_document_position.position) else {
        return Ok(None);
    };
    let mut locations = Vec::new();
    for (program, symbol) in in_each_program(&view, mention.symbol, workspace) {
        let wanted = program
            .mentions_of(symbol)
            .filter(|mention| parameters.context.include_declaration || !mention.is_definition);
        locations.extend(wanted.filter_map(|mention| program.location(mention.span)));
    }
    locations.sort_by(|a, b| (&a.uri, a.range.start).cmp(&(&b.uri, b.range.start)));
    locations.dedup();
    Ok(Some(locations))
}

pub(super) fn highlights(
    Question { view, .. }: Question<'_>,
    parameters: DocumentHighlightParams,
) -> Answer<Option<Vec<DocumentHighlight>>> {
    let Some(mention) = view.mention_at(parameters.text_document_position_params.position) else {
        return Ok(None);
    };
    let in_file = view.program.mentions_of(mention.symbol).filter(|mention| view.has(mention.span));
    let highlights = in_file.map(|mention| DocumentHighlight {
        range: view.program.range(mention.span),
        kind: Some(if mention.is_definition {
            DocumentHighlightKind::WRITE
        } else {
            DocumentHighlightKind::READ
        }),
    });
    Ok(Some(highlights.collect()))
}

/// `symbol`, and the same thing in each other program that shares a file in which it is mentioned.
pub(super) fn in_each_program(
    view: &View,
    symbol: SymbolId,
    workspace: &mut Workspace,
) -> Vec<(Rc<Program>, SymbolId)> {
    let mut found = vec![(view.program.clone(), symbol)];
    let mut places: BTreeSet<(FileKey, usize)> = BTreeSet::new();
    let mut searched = BTreeSet::new();
    let mut followed = 0;
    while let Some((program, symbol)) = found.get(followed).cloned() {
        followed += 1;
        for mention in program.mentions_of(symbol) {
            let Some(file) = program.key(mention.span) else { continue };
            places.insert((file.clone(), mention.span.range().start));
            if searched.insert(file.clone()) {
                workspace.look_for_includers(file.clone(), program.language);
            }
        }
        for (_, other) in workspace.programs() {
            if found.iter().any(|(known, _)| Rc::ptr_eq(known, &other)) {
                continue;
            }
            let shared = other.analysis.mentions.iter().find(|mention| {
                let file = other.key(mention.span).filter(|&file| searched.contains(file));
                file.is_some_and(|file| {
                    places.contains(&(file.clone(), mention.span.range().start))
                })
            });
            found.extend(shared.map(|mention| (other.clone(), mention.symbol)));
        }
    }
    found
}
