//! The identifiers of a module.

use crate::languages::redivider::ir::{
    DeclarationId, ParserId, Program, Regex, RegexId, ScanId, TrampolineId,
};
use crate::rust::Names;
use index_vec::IndexVec;
use proc_macro2::Ident;
use quote::format_ident;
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
    "starts",
    "state",
    "tail",
    "text",
    "trampoline",
];

pub(super) struct ItemNames {
    /// Those in the module `parsers`.
    pub(super) public: IndexVec<DeclarationId, Ident>,
    pub(super) parsers: IndexVec<ParserId, Ident>,
    /// The function that has each parser's body. In a trampoline or under a trace, that is another.
    pub(super) bodies: IndexVec<ParserId, Ident>,
    pub(super) regexes: IndexVec<RegexId, Ident>,
    pub(super) scans: IndexVec<ScanId, Ident>,
    /// The automaton of each.
    pub(super) scan_tries: IndexVec<ScanId, Ident>,
    pub(super) trampolines: IndexVec<TrampolineId, Ident>,
    /// The type of each trampoline's calls.
    pub(super) call_types: IndexVec<TrampolineId, Ident>,
    taken: HashSet<String>,
}

impl ItemNames {
    pub(super) fn new(program: &Program, trace: bool) -> Self {
        let mut names = Names::reserving(RESERVED);
        let mut taken = HashSet::new();
        let mut add = |wanted: &str| {
            let name = names.snake(wanted);
            taken.insert(name.to_string());
            name
        };
        // The source's own names come first, so that it is the others that get a number.
        let mut parsers: IndexVec<ParserId, Ident> = IndexVec::new();
        for parser in &program.parsers {
            let prefix = if parser.builds_result { "" } else { "skip " };
            let declared = &program.declarations[parser.declaration].name;
            parsers.push(add(&format!("{prefix}{declared}")));
        }
        let mut bodies = parsers.clone();
        for (id, parser) in program.parsers.iter_enumerated() {
            if trace || parser.trampoline().is_some() {
                bodies[id] = add(&format!("{} body", parsers[id]));
            }
        }
        let mut regexes = IndexVec::new();
        for regex in &program.regexes {
            regexes.push(add(&format!("match {}", subject(regex, program))));
        }
        let mut scans = IndexVec::new();
        let mut scan_tries = IndexVec::new();
        for scan in &program.scans {
            let declared = &program.declarations[scan.declaration].name;
            scans.push(add(&format!("scan in {declared}")));
            scan_tries.push(add(&format!("try in {declared}")));
        }
        let mut trampolines = IndexVec::new();
        let mut call_types = IndexVec::new();
        for members in &program.trampolines {
            let first = &parsers[members[0]];
            trampolines.push(add(&format!("{first} trampoline")));
            call_types.push(camel_case(&add(&format!("call in {first}"))));
        }
        let declared: Vec<&str> = program.declarations.iter().map(|each| &*each.name).collect();
        let public = Names::public(&declared).into();
        ItemNames {
            public,
            parsers,
            bodies,
            regexes,
            scans,
            scan_tries,
            trampolines,
            call_types,
            taken,
        }
    }

    pub(super) fn locals(&self) -> Locals<'_> {
        Locals { items: &self.taken, names: Names::reserving(RESERVED), released: Vec::new() }
    }
}

/// The best word that the source has for what `regex` matches.
fn subject<'a>(regex: &'a Regex, program: &'a Program) -> &'a str {
    match (regex.compiled.literal.as_deref(), &regex.variable) {
        (Some(" "), _) => "space",
        (Some("_"), _) => "underscore",
        (Some(literal), _) => literal,
        (None, _) if regex.compiled.is_end() => "end of input",
        (None, Some(variable)) => variable,
        (None, None) => &program.declarations[regex.declaration].name,
    }
}

/// `call_in_p_1` as `CallInP_1`. Without that underscore it would be the same as for `call_in_p1`.
fn camel_case(snake: &Ident) -> Ident {
    let mut camel = String::new();
    for word in snake.to_string().split('_') {
        match word.chars().next() {
            Some(first) if first.is_ascii_lowercase() => {
                camel.push(first.to_ascii_uppercase());
                camel += &word[1..];
            }
            _ => camel += &format!("_{word}"),
        }
    }
    format_ident!("{camel}")
}

/// The variables of one function. None hides an item, or another one that is still needed.
pub(super) struct Locals<'a> {
    items: &'a HashSet<String>,
    names: Names,
    released: Vec<Temporary>,
}

/// A variable that the source does not have, and that is needed only for a few statements.
pub(super) struct Temporary {
    purpose: &'static str,
    pub(super) name: Ident,
}

impl Locals<'_> {
    /// A variable that would hide something, as a `word` beside the parser `word`, is `word_value`.
    pub(super) fn add(&mut self, wanted: &str) -> Ident {
        if !RESERVED.contains(&wanted) && !self.items.contains(wanted) {
            return self.add_numbered(wanted);
        }
        self.add_numbered(&format!("{wanted} value"))
    }

    fn add_numbered(&mut self, wanted: &str) -> Ident {
        loop {
            let name = self.names.snake(wanted);
            if !self.items.contains(&name.to_string()) {
                return name;
            }
        }
    }

    /// It is called `purpose`, with a number only while another has that name.
    pub(super) fn temporary(&mut self, purpose: &'static str) -> Temporary {
        match self.released.iter().rposition(|released| released.purpose == purpose) {
            Some(position) => self.released.remove(position),
            None => Temporary { purpose, name: self.add(purpose) },
        }
    }

    /// Lets later code hide `temporary`.
    pub(super) fn release(&mut self, temporary: Temporary) {
        self.released.push(temporary);
    }
}
