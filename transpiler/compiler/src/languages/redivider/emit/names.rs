//! The identifiers of a module.

use crate::languages::redivider::ir::{Program, Shape};
use crate::rust::Names;
use proc_macro2::Ident;
use std::collections::HashSet;

/// What the generated code itself calls its items and its variables.
const RESERVED: &[&str] = &[
    "at",
    "call",
    "committed",
    "deeper",
    "end",
    "execute",
    "frame",
    "input",
    "matched",
    "matching",
    "options",
    "out",
    "outcome",
    "output",
    "result",
    "run",
    "stack",
    "state",
    "tail",
    "text",
    "trampoline",
];

pub(super) struct ItemNames {
    pub(super) parsers: Vec<Ident>,
    /// For a parser whose body is a function apart, in a trampoline or under a trace.
    pub(super) bodies: Vec<Ident>,
    pub(super) regexes: Vec<Ident>,
    pub(super) cycles: Vec<Ident>,
    taken: HashSet<String>,
}

impl ItemNames {
    pub(super) fn new(program: &Program, trace: bool) -> Self {
        let mut names = Names::reserving(RESERVED);
        let declared = |declaration: usize| &program.declarations[declaration].name;
        let parsers: Vec<Ident> = (program.parsers.iter())
            .map(|parser| {
                let prefix = if parser.builds_result { "" } else { "skip " };
                names.snake(&format!("{prefix}{}", declared(parser.declaration)))
            })
            .collect();
        let bodies: Vec<Ident> = (program.parsers.iter().zip(&parsers))
            .map(|(parser, name)| match trace || matches!(parser.shape, Shape::Cycle(_)) {
                true => names.snake(&format!("{name} body")),
                false => name.clone(),
            })
            .collect();
        let regexes: Vec<Ident> = (program.regexes.iter())
            .map(|regex| {
                names.snake(&format!(
                    "match {}",
                    regex.literal.as_ref().unwrap_or(declared(regex.declaration))
                ))
            })
            .collect();
        let cycles: Vec<Ident> = program
            .cycles
            .iter()
            .map(|members| names.snake(&format!("{} cycle", parsers[members[0]])))
            .collect();
        let taken = [&parsers, &bodies, &regexes, &cycles]
            .into_iter()
            .flatten()
            .map(Ident::to_string)
            .collect();
        ItemNames { parsers, bodies, regexes, cycles, taken }
    }

    pub(super) fn locals(&self) -> Locals<'_> {
        Locals { items: &self.taken, names: Names::reserving(RESERVED) }
    }
}

/// The variables of one function. None hides an item, or another one.
pub(super) struct Locals<'a> {
    items: &'a HashSet<String>,
    names: Names,
}

impl Locals<'_> {
    pub(super) fn add(&mut self, name: &str) -> Ident {
        loop {
            let ident = self.names.snake(name);
            if !self.items.contains(&ident.to_string()) {
                return ident;
            }
        }
    }
}
