//! The names that are known at the caret, and the words of the language.

use super::Question;
use crate::lsp::Answer;
use crate::lsp::program::View;
use esoforge_compiler::editor::{Category, Symbol, SymbolId};
use lsp_types::{
    CompletionItem, CompletionItemKind, CompletionParams, CompletionResponse,
    CompletionTriggerKind, Documentation, Range, TextEdit,
};
use std::cmp::Reverse;
use std::collections::HashSet;

struct Offer<'a> {
    text: &'a str,
    /// What is typed to get it.
    typed: &'a str,
    category: Category,
    detail: &'a str,
    description: &'a str,
}

pub(super) fn complete(
    Question { view, client, .. }: Question<'_>,
    parameters: CompletionParams,
) -> Answer<Option<CompletionResponse>> {
    let caret = view.offset(parameters.text_document_position.position);
    let before = &view.text()[..caret];
    let is_triggered = parameters
        .context
        .is_some_and(|context| context.trigger_kind == CompletionTriggerKind::TRIGGER_CHARACTER);
    let surroundings = surroundings(&view, caret);
    let mut items = Vec::new();
    for offer in offers(&view, caret) {
        let is_word =
            offer.typed.starts_with(char::is_alphanumeric) && offer.typed.chars().nth(1).is_some();
        let begun = begun(before, offer.typed);
        let is_out_of_place = match surroundings {
            Some(Category::Comment) => true,
            Some(Category::Text | Category::Regex) => {
                offer.typed.starts_with(char::is_alphanumeric)
            }
            _ => false,
        };
        if is_out_of_place || is_triggered && begun == 0 {
            continue;
        }
        // The editor matches a whole word loosely. Other names stand among letters that are text.
        let word = before.len() - before.trim_end_matches(is_in_word).len();
        let replaced = if is_word { begun.max(word) } else { begun };
        let range = Range::new(view.position(caret - replaced), view.position(caret));
        items.push(CompletionItem {
            label: offer.text.into(),
            kind: Some(kind(offer.category)),
            detail: Some(offer.detail.to_owned()).filter(|detail| !detail.is_empty()),
            documentation: Some(Documentation::MarkupContent(
                client.markup(offer.description.into()),
            )),
            filter_text: (offer.typed != offer.text).then(|| offer.typed.into()),
            text_edit: Some(TextEdit::new(range, offer.text.into()).into()),
            ..CompletionItem::default()
        });
    }
    Ok(Some(items.into()))
}

fn is_in_word(character: char) -> bool {
    character.is_alphanumeric() || character == '_'
}

/// How many bytes of the start of `typed` stand at the end of `before`.
fn begun(before: &str, typed: &str) -> usize {
    (1..=typed.len())
        .rev()
        .find(|&length| typed.get(..length).is_some_and(|start| before.ends_with(start)))
        .unwrap_or(0)
}

/// The category of what the caret is inside of.
fn surroundings(view: &View, caret: usize) -> Option<Category> {
    let stretch = view
        .analysis()
        .colours
        .iter()
        .find(|stretch| view.covers(stretch.span, caret.wrapping_sub(1)))?;
    // A comment may go on to the end of its line.
    (caret < stretch.span.range().end || stretch.category == Category::Comment)
        .then_some(stretch.category)
}

/// The innermost names first.
fn offers(view: &View, caret: usize) -> Vec<Offer<'_>> {
    let analysis = view.analysis();
    let unfinished = unfinished(view, caret);
    let mut known: Vec<&Symbol> = Vec::new();
    for (id, symbol) in analysis.symbols.iter_enumerated() {
        if Some(id) != unfinished
            && symbol.scope.is_none_or(|scope| view.touches(scope, caret, caret))
        {
            known.push(symbol);
        }
    }
    known.sort_by_key(|symbol| Reverse(symbol.scope));
    let mut offers = Vec::new();
    let mut offered = HashSet::new();
    for Symbol { usage, category, detail, description, .. } in known {
        if let Some(text) = usage.as_deref().filter(|&text| offered.insert(text)) {
            offers.push(Offer { text, typed: text, category: *category, detail, description });
        }
    }
    for word in analysis.words {
        let detail = if word.typed == word.text { "" } else { word.typed };
        offers.push(Offer {
            text: word.text,
            typed: word.typed,
            category: Category::Keyword,
            detail,
            description: word.meaning,
        });
    }
    offers
}

/// The symbol that exists only because its name is being typed.
fn unfinished(view: &View, caret: usize) -> Option<SymbolId> {
    let mention = view
        .analysis()
        .mentions
        .iter()
        .find(|mention| view.covers(mention.span, caret.wrapping_sub(1)))?;
    view.program.mentions_of(mention.symbol).nth(1).is_none().then_some(mention.symbol)
}

fn kind(category: Category) -> CompletionItemKind {
    match category {
        Category::Function => CompletionItemKind::FUNCTION,
        Category::Keyword => CompletionItemKind::KEYWORD,
        Category::Operator => CompletionItemKind::OPERATOR,
        Category::Type => CompletionItemKind::CLASS,
        Category::Constant => CompletionItemKind::ENUM_MEMBER,
        _ => CompletionItemKind::VARIABLE,
    }
}
