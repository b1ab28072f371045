//! The global variables and functions. They have no declaration, so each is described once all its
//! assignments are known.

use crate::editor::{
    Category, Comments, Description, Heading, LONGEST_DETAIL, Renaming, Symbol, markdown,
};
use crate::excerpt::excerpt;
use crate::languages::csr::ast::Program;
use crate::source::{Sources, Span};
use std::collections::{BTreeMap, HashSet};
use std::rc::Rc;

pub(super) const NAME: Renaming = Renaming::Allowed(
    "a name has letters, `_` and digits, does not start with a digit, and is no operator and not reserved",
);
pub(super) const OF_LIBRARY: Renaming = Renaming::Refused("it belongs to a built-in library");

/// How many definitions of a function a hover shows. It only keeps that small.
const MOST_SHOWN: usize = 3;

/// By name, which for the function of an operator is its backtick name.
#[derive(Default)]
pub(super) struct Globals(BTreeMap<Rc<str>, Global>);

#[derive(Default)]
pub(super) struct Global {
    pub(super) assignments: Vec<Assignment>,
    pub(super) reads: Vec<Span>,
}

pub(super) struct Assignment {
    pub(super) name: Span,
    pub(super) whole: Span,
    /// With their parentheses, if it defines a function.
    pub(super) parameters: Option<Span>,
}

impl Globals {
    pub(super) fn named(&mut self, name: &Rc<str>) -> &mut Global {
        self.0.entry(name.clone()).or_default()
    }

    /// The names that stand on the left of an assignment.
    pub(super) fn assigned_spans(&self) -> HashSet<Span> {
        self.0
            .values()
            .flat_map(|global| &global.assignments)
            .map(|assignment| assignment.name)
            .collect()
    }

    /// The source of the first definitions of `name`, each with its comment.
    pub(super) fn about(
        &self,
        name: &str,
        program: &Program,
        comments: &Comments,
        sources: &Sources,
    ) -> String {
        let Some(global) = self.0.get(name) else { return String::new() };
        let mut parts = Vec::new();
        for Assignment { whole, .. } in global.definitions().take(MOST_SHOWN) {
            let origin = if program.is_in_library(*whole) {
                format!("From `{}`.", sources.file(*whole).name)
            } else {
                comments.about(*whole, sources)
            };
            parts.push(markdown::paragraphs([
                &markdown::block(sources.text(*whole), "csr"),
                &origin,
            ]));
        }
        parts.join("\n\n")
    }

    pub(super) fn describe(
        &self,
        program: &Program,
        comments: &Comments,
        sources: &Sources,
        description: &mut Description,
    ) {
        for (name, global) in &self.0 {
            for definition in global.definitions() {
                description.analysis.outline.push(definition.heading(sources));
            }
            // An operator's own symbol covers its backtick name.
            if !name.starts_with('`') {
                global.add_symbol(
                    name,
                    self.about(name, program, comments, sources),
                    program,
                    sources,
                    description,
                );
            }
        }
    }

    /// Puts the assignments of the libraries first, and the others in the order of the source.
    pub(super) fn sort(&mut self, program: &Program) {
        for global in self.0.values_mut() {
            global.assignments.sort_by_key(|each| (!program.is_in_library(each.name), each.name));
        }
    }
}

impl Global {
    /// The first assignment, and each that defines a function.
    fn definitions(&self) -> impl Iterator<Item = &Assignment> {
        let positions = 0..self.assignments.len();
        positions
            .filter(|&position| self.is_definition(position))
            .map(|position| &self.assignments[position])
    }

    fn is_definition(&self, position: usize) -> bool {
        position == 0 || self.assignments[position].parameters.is_some()
    }

    fn add_symbol(
        &self,
        name: &str,
        about: String,
        program: &Program,
        sources: &Sources,
        description: &mut Description,
    ) {
        let is_of_library = self.assignments.iter().any(|each| program.is_in_library(each.name));
        let symbol = match self.assignments.first() {
            Some(first) => {
                let Heading { category, detail, .. } = first.heading(sources);
                let renaming = if is_of_library { OF_LIBRARY } else { NAME };
                Symbol { description: about, detail, ..Symbol::new(name, category, renaming) }
            }
            None => Symbol {
                description: "Nothing assigns it, so it is 0 unless a host sets it.".into(),
                usage: None,
                ..Symbol::new(name, Category::Variable, NAME)
            },
        };
        let symbol = description.add_symbol(symbol);
        // `` `+(a, b) = e `` may define a name that stands only in the operator's directive.
        for (position, assignment) in self.assignments.iter().enumerate() {
            if sources.text(assignment.name) != name {
                continue;
            }
            if self.is_definition(position) {
                description.define(assignment.name, symbol);
            } else {
                description.refer(assignment.name, symbol);
            }
        }
        for &read in self.reads.iter().filter(|&&read| sources.text(read) == name) {
            description.refer(read, symbol);
        }
    }
}

impl Assignment {
    fn heading(&self, sources: &Sources) -> Heading {
        let parameters = self.parameters.map(|list| excerpt(sources.text(list), LONGEST_DETAIL));
        Heading {
            name: sources.text(self.name).to_owned(),
            category: if parameters.is_some() { Category::Function } else { Category::Variable },
            detail: parameters.unwrap_or_default(),
            span: self.whole,
            name_span: self.name,
        }
    }
}
