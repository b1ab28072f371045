//! Variables, functions and typedefs.

use crate::editor::{Category, Comments, Description, Renaming, Symbol, SymbolId, markdown};
use crate::languages::retype::ast::BindingId;
use crate::languages::retype::parse::{Guess, Trail};
use crate::languages::retype::types::{Type, Types, show_name};
use crate::source::{Sources, Span};
use index_vec::IndexVec;
use std::collections::HashMap;

const RENAMING: Renaming = Renaming::Allowed("a name is one literal character");

pub(super) fn describe(
    trail: &Trail,
    types: &Types,
    comments: &Comments,
    sources: &Sources,
    description: &mut Description,
) {
    let mut symbols: IndexVec<BindingId, SymbolId> = IndexVec::new();
    let mut by_definition = HashMap::new();
    let mut shown_types = HashMap::new();
    for (id, binding) in trail.bindings.iter_enumerated() {
        let definition = &trail.definitions[&id];
        let category = match binding.ty {
            _ if binding.is_typedef => Category::Type,
            _ if definition.is_parameter => Category::Parameter,
            Type::Function(_) => Category::Function,
            Type::Text(_) => Category::Variable,
        };
        let name = show_name(binding.name.character);
        let ty = shown_types.entry(&binding.ty).or_insert_with(|| types.show_type(&binding.ty));
        let head =
            if binding.is_typedef { format!(r"\T {name}: {ty}") } else { format!("{ty} {name}") };
        let comment = if definition.is_parameter {
            String::new()
        } else {
            comments.about(definition.span, sources)
        };
        let symbol = description.add_symbol(Symbol {
            description: markdown::paragraphs([&markdown::block(&head, "retype"), &comment]),
            detail: ty.clone(),
            scope: Some(scope(definition.span, trail.scope_ends.get(&id), sources)),
            ..new_symbol(&name, category)
        });
        description.define(binding.name.span, symbol);
        if !definition.is_parameter {
            description.add_heading(symbol, definition.span, binding.name.span);
        }
        symbols.push(symbol);
        by_definition.insert(binding.name.span, symbol);
    }
    for reference in &trail.references {
        let symbol = symbols[reference.binding];
        description.paint(reference.dollar, description.analysis.symbols[symbol].category);
        description.refer(reference.name.span, symbol);
    }
    for &Guess { name, definition } in &trail.guesses {
        let symbol = *by_definition.entry(definition).or_insert_with(|| {
            let symbol = description.add_symbol(Symbol {
                description: "Its type is known once the error is mended.".into(),
                scope: Some(scope(definition, None, sources)),
                ..new_symbol(&show_name(name.character), Category::Variable)
            });
            description.define(definition, symbol);
            symbol
        });
        description.refer(name.span, symbol);
    }
}

fn new_symbol(name: &str, category: Category) -> Symbol {
    Symbol { usage: Some(format!("${name}")), ..Symbol::new(name, category, RENAMING) }
}

/// From after `definition` to the token after the `last` one. A scope that a mistake has left open
/// reaches the end of the file.
fn scope(definition: Span, last: Option<&Span>, sources: &Sources) -> Span {
    let file = sources.file(definition);
    let rest = last.map_or("", |last| file.text[last.range().end..].trim_start());
    file.span(definition.range().end..file.text.len() - rest.len())
}
