//! The operators: each spelling is a symbol, and each use says its level and its function.

use super::globals::{Globals, OF_LIBRARY};
use crate::editor::{
    Category, Comments, Description, Heading, Renaming, Symbol, SymbolId, markdown,
};
use crate::languages::csr::ast::{Kind, Notation, OperatorDirective, OperatorId, Program};
use crate::languages::csr::check::calls::is_reserved;
use crate::source::{Sources, Span};
use index_vec::IndexVec;
use std::collections::{HashMap, HashSet};
use std::rc::Rc;

const SPELLING: Renaming = Renaming::Allowed(
    "an operator is a word of letters, or a symbol and then symbols and letters, and must not run into its operands",
);

struct Operators<'a> {
    program: &'a Program,
    sources: &'a Sources,
    description: &'a mut Description,
    spellings: HashMap<&'a str, SymbolId>,
    /// The parentheses have none.
    notes: IndexVec<OperatorId, Option<Rc<str>>>,
}

pub(super) fn describe(
    program: &Program,
    globals: &mut Globals,
    comments: &Comments,
    sources: &Sources,
    description: &mut Description,
) {
    let mut operators = Operators {
        program,
        sources,
        description,
        spellings: HashMap::new(),
        notes: IndexVec::new(),
    };
    for (id, operator) in program.operators.iter_enumerated() {
        let note = operator.directive.as_ref().map(|directive| {
            let function = globals.about(&operator.function, program, comments, sources);
            let comment = comments.about(whole(directive), sources);
            markdown::paragraphs([&summary(id, directive.notation, program), &comment, &function])
                .into()
        });
        operators.notes.push(note);
        if let Some(directive) = &operator.directive {
            operators.directive(id, directive, globals);
        }
    }
    operators.uses(&globals.assigned_spans());
}

fn whole(directive: &OperatorDirective) -> Span {
    directive.keywords.to(directive.function.unwrap_or(directive.level))
}

fn summary(id: OperatorId, notation: Notation, program: &Program) -> String {
    let level = program[id].level;
    let is_odd = level % 2 == 1;
    let direction = if is_odd { "right" } else { "left" };
    let kind = match notation {
        Notation::Unary(_) if is_odd => format!("A prefix operator at level {level}"),
        Notation::Unary(_) => format!("A postfix operator at level {level}"),
        Notation::Binary(_) => {
            format!("A binary operator at level {level}, which groups from the {direction}")
        }
        Notation::Grouping(_) => {
            format!("A grouping at level {level}, which groups from the {direction}")
        }
    };
    let meaning = match &*program[id].function {
        "__then" => ", which evaluates its left side completely, and then gives its right side",
        "__assign" => {
            ", which defines a function, or has each use of a name evaluate the right side"
        }
        "__set" => ", which evaluates its right side completely, now, and assigns it",
        "__share" => ", which has the first use of a name evaluate the right side, for all uses",
        "__pair" => ", which makes a pair, or separates the arguments of a call",
        _ if matches!(notation, Notation::Grouping(_)) => {
            " with the inside, the operand before and the one after"
        }
        _ => "",
    };
    format!("{kind}. It calls {}{meaning}.", markdown::code(&program[id].function))
}

impl<'a> Operators<'a> {
    fn directive(&mut self, id: OperatorId, directive: &OperatorDirective, globals: &mut Globals) {
        self.description.paint(directive.keywords, Category::Keyword);
        self.description.paint(directive.level, Category::Number);
        let parts = match directive.notation {
            Notation::Unary(spelling) | Notation::Binary(spelling) => vec![spelling],
            Notation::Grouping(brackets) => vec![brackets.open, brackets.close],
        };
        for &part in &parts {
            let symbol = self.declare(part);
            self.description.define(part, symbol);
            self.note(part, id);
        }
        let spellings: Vec<&str> = parts.iter().map(|&part| self.sources.text(part)).collect();
        self.description.analysis.outline.push(Heading {
            name: spellings.join(" "),
            detail: format!("level {}", self.program[id].level),
            category: Category::Operator,
            span: whole(directive),
            name_span: parts[0],
        });
        let Some(function) = directive.function else { return };
        match self.sources.text(function) {
            name if name.starts_with('`') => self.backtick_name(function, false),
            name if is_reserved(name) => self.description.paint(function, Category::Keyword),
            name => globals.named(&name.into()).reads.push(function),
        }
    }

    fn declare(&mut self, spelling: Span) -> SymbolId {
        let text = self.sources.text(spelling);
        let symbol = *self.spellings.entry(text).or_insert_with(|| {
            // Nobody needs help to type a `+`.
            let usage = text.starts_with(char::is_alphabetic).then(|| text.to_owned());
            self.description
                .add_symbol(Symbol { usage, ..Symbol::new(text, Category::Operator, SPELLING) })
        });
        if self.program.is_in_library(spelling) {
            self.description.analysis.symbols[symbol].renaming = OF_LIBRARY;
        }
        symbol
    }

    /// `assigned` are the names that stand on the left of an assignment.
    fn uses(&mut self, assigned: &HashSet<Span>) {
        let program = self.program;
        let mut applied = HashMap::new();
        for node in program.nodes.iter().filter(|node| !program.is_in_library(node.span)) {
            match &node.kind {
                &Kind::Unary { operator, token, .. } | &Kind::Binary { operator, token, .. } => {
                    applied.insert(token, operator);
                }
                Kind::Backtick(roles) => {
                    self.backtick_name(node.span, assigned.contains(&node.span));
                    self.note(node.span, roles.preferred());
                }
                _ => {}
            }
        }
        for token in program.tokens.iter().filter(|token| !program.is_in_library(token.span)) {
            if let Some(&symbol) = self.spellings.get(self.sources.text(token.span)) {
                self.description.refer(token.span, symbol);
            }
            self.note(
                token.span,
                applied.get(&token.span).copied().unwrap_or(token.roles.preferred()),
            );
        }
    }

    /// Each spelling in it is a mention.
    fn backtick_name(&mut self, name: Span, is_definition: bool) {
        self.description.paint(name, Category::Operator);
        let mut start = name.range().start;
        for spelling in self.sources.text(name).split('`') {
            let span = self.sources.file(name).span(start..start + spelling.len());
            match self.spellings.get(spelling) {
                Some(&symbol) if is_definition => self.description.define(span, symbol),
                Some(&symbol) => self.description.refer(span, symbol),
                None => {}
            }
            start += spelling.len() + 1;
        }
    }

    fn note(&mut self, span: Span, operator: OperatorId) {
        if let Some(note) = &self.notes[operator] {
            self.description.note(span, note.clone());
        }
    }
}
