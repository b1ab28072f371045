//! Colours, functions and groups, for an editor.

mod meanings;

use super::ast::{Function, Group, Kind, Name, Node, Program};
use super::{check, parse};
use crate::context::Context;
use crate::editor::{Category, Description, Renaming, Symbol, SymbolId, markdown};
use crate::source::{Sources, Span};
use crate::walk::Tree;
use std::collections::{BTreeMap, HashMap};

const GROUP_NAME: Renaming = Renaming::Allowed("a group's name is one ASCII letter");
const FUNCTION_NAME: Renaming = Renaming::Allowed("a name is one character that is no operator");

struct Describer<'a> {
    sources: &'a Sources,
    description: &'a mut Description,
    functions: HashMap<char, SymbolId>,
    groups: HashMap<char, SymbolId>,
}

pub(super) fn describe(context: &mut Context, description: &mut Description) {
    description.analysis.words = meanings::SIGNS;
    let Ok(program) = parse::parse(context) else { return };
    let _ = check::check(&program, context);
    let sources = &context.sources;
    let mut describer =
        Describer { sources, description, functions: HashMap::new(), groups: HashMap::new() };
    describer.paint_signs();
    describer.add_functions(&program);
    describer.add_groups(&program);
    describer.node(&program.pattern, None);
    description.analysis.unread = program.unread;
}

impl Describer<'_> {
    /// Whatever is not painted over later is an operator.
    fn paint_signs(&mut self) {
        let file = self.sources.main();
        for (start, character) in file.text.char_indices() {
            if !parse::is_space(character) {
                self.description
                    .paint(file.span(start..start + character.len_utf8()), Category::Operator);
            }
        }
    }

    fn add_functions(&mut self, program: &Program) {
        for function in program.functions() {
            let name = function.name.value;
            let usage = if function.parameter.is_some() {
                format!("{{{name}.}}")
            } else {
                name.to_string()
            };
            let symbol = *self.functions.entry(name).or_insert_with(|| {
                self.description.add_symbol(Symbol {
                    description: markdown::block(self.sources.text(function.span()), "xereg"),
                    detail: usage.clone(),
                    usage: Some(usage),
                    ..Symbol::new(&name.to_string(), Category::Function, FUNCTION_NAME)
                })
            });
            self.description.define(function.name.span, symbol);
            self.description.add_heading(symbol, function.span(), function.name.span);
        }
    }

    /// All generations of a letter are one symbol.
    fn add_groups(&mut self, program: &Program) {
        let mut definitions: BTreeMap<char, Vec<Span>> = BTreeMap::new();
        for node in program.pattern.nodes() {
            if let Kind::Define { group, .. } = &node.kind
                && let Group::Named { letter, .. } = group.value
            {
                definitions.entry(letter).or_default().push(node.span);
            }
        }
        for (letter, places) in definitions {
            let symbol = self.description.add_symbol(Symbol {
                description: format!(
                    "The group `{letter}`, defined at:\n{}",
                    markdown::places(&places, self.sources)
                ),
                detail: "group".into(),
                usage: Some(format!("_{letter}")),
                ..Symbol::new(&letter.to_string(), Category::Variable, GROUP_NAME)
            });
            self.groups.insert(letter, symbol);
        }
    }

    /// `parameter` is that of the innermost function around `node`.
    fn node(&mut self, node: &Node, mut parameter: Option<SymbolId>) {
        meanings::add_notes(node, &self.functions, self.sources, self.description);
        match &node.kind {
            Kind::Char(_) => self.description.paint(node.span, Category::Text),
            Kind::Any | Kind::Start | Kind::End | Kind::Stop => {
                self.description.paint(node.span, Category::Keyword)
            }
            Kind::Function(function) => parameter = self.parameter(function),
            Kind::Parameter(name) => self.refer(name.span, parameter),
            Kind::Call { function, .. } => {
                self.refer(function.span, self.functions.get(&function.value).copied())
            }
            Kind::Define { group, .. } => {
                if let Some((letter, symbol)) = self.letter(group) {
                    self.description.define(letter, symbol);
                    self.description.add_heading(symbol, node.span, letter);
                }
            }
            Kind::Group(group)
            | Kind::AnyOrder(group)
            | Kind::SubMatch { group, .. }
            | Kind::Probe { group, .. } => {
                if let Some((letter, symbol)) = self.letter(group) {
                    self.description.refer(letter, symbol);
                }
            }
            _ => {}
        }
        for part in node.parts() {
            self.node(part, parameter);
        }
    }

    /// A name without a `symbol` is built in.
    fn refer(&mut self, span: Span, symbol: Option<SymbolId>) {
        match symbol {
            Some(symbol) => self.description.refer(span, symbol),
            None => self.description.paint(span, Category::Keyword),
        }
    }

    /// Paints the name of a `group`, and gives its letter without the primes, if that is defined.
    fn letter(&mut self, group: &Name<Group>) -> Option<(Span, SymbolId)> {
        self.description.paint(group.span, Category::Variable);
        let Group::Named { letter, .. } = group.value else { return None };
        let start = group.span.range().start;
        Some((self.sources.file(group.span).span(start..start + 1), *self.groups.get(&letter)?))
    }

    fn parameter(&mut self, function: &Function) -> Option<SymbolId> {
        let Some(Name { value, span }) = function.parameter else {
            let file = self.sources.file(function.name.span);
            let after_name = function.name.span.range().end;
            let start = after_name + file.text[after_name..].find('ø')?;
            let sign = file.span(start..start + 'ø'.len_utf8());
            self.description.paint(sign, Category::Keyword);
            self.description.note(sign, meanings::NO_PARAMETER.meaning);
            return None;
        };
        let owner = markdown::code(&function.name.value.to_string());
        let symbol = self.description.add_symbol(Symbol {
            description: format!("The parameter of {owner}."),
            scope: Some(function.span()),
            ..Symbol::new(&value.to_string(), Category::Parameter, FUNCTION_NAME)
        });
        self.description.define(span, symbol);
        Some(symbol)
    }
}
