//! The identifiers of a module.
//!
//! A local's name is free again when its Rust scope ends, so each function can have its own `x`.
//! Until then no other local and no function gets it. So nothing is ever hidden, and a function can
//! take what it captures under the name that it has outside.

use crate::rust;
use proc_macro2::Ident;
use quote::format_ident;
use std::collections::{HashMap, HashSet};

/// What the emitter and the matchers name themselves.
const RESERVED: [&str; 8] =
    ["execute", "run", "join", "character", "text", "at", "matched", "state"];

pub(super) struct Names {
    taken: HashSet<String>,
    /// For each stem, the number of the last name that was made from it and is still taken.
    numbers: HashMap<String, usize>,
    /// The innermost last.
    locals: Vec<LocalName>,
}

struct LocalName {
    name: String,
    stem: String,
    earlier_number: usize,
}

/// The start of a Rust scope.
pub(super) struct Scope {
    outer_locals: usize,
}

impl Names {
    pub(super) fn new() -> Self {
        let taken = RESERVED.into_iter().map(String::from).collect();
        Names { taken, numbers: HashMap::new(), locals: Vec::new() }
    }

    /// A name for a variable, until the open scope is closed.
    pub(super) fn local(&mut self, wanted: &str) -> Ident {
        let stem = spelled(wanted);
        let earlier_number = self.last_number(&stem);
        let name = self.take(&stem);
        let ident = format_ident!("{name}");
        self.locals.push(LocalName { name, stem, earlier_number });
        ident
    }

    /// A name for a function. If `wanted` is taken, the `line` of its source tells the two apart.
    pub(super) fn item(&mut self, wanted: &str, line: usize) -> Ident {
        let plain = spelled(wanted);
        if self.taken.insert(plain.clone()) {
            return format_ident!("{plain}");
        }
        let name = self.take(&format!("{}_line_{line}", plain.trim_end_matches('_')));
        format_ident!("{name}")
    }

    pub(super) fn open(&self) -> Scope {
        Scope { outer_locals: self.locals.len() }
    }

    pub(super) fn close(&mut self, scope: Scope) {
        for local in self.locals.drain(scope.outer_locals..).rev() {
            self.taken.remove(&local.name);
            self.numbers.insert(local.stem, local.earlier_number);
        }
    }

    fn last_number(&self, stem: &str) -> usize {
        self.numbers.get(stem).copied().unwrap_or(0)
    }

    /// `stem`, `stem_2`, `stem_3` and so on.
    fn take(&mut self, stem: &str) -> String {
        let mut number = self.last_number(stem);
        loop {
            number += 1;
            let name = if number == 1 { stem.to_owned() } else { format!("{stem}_{number}") };
            if self.taken.insert(name.clone()) {
                self.numbers.insert(stem.to_owned(), number);
                return name;
            }
        }
    }
}

fn spelled(name: &str) -> String {
    rust::Names::default().snake(name).to_string()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_name_is_used_again_only_where_it_hides_nothing() {
        let mut names = Names::new();
        let outer = names.open();
        assert_eq!(names.local("x"), "x");
        let inner = names.open();
        assert_eq!(names.local("X"), "x_2");
        assert_eq!(names.item("x", 7), "x_line_7");
        names.close(inner);
        assert_eq!(names.local("x"), "x_2");
        names.close(outer);
        assert_eq!(names.item("x", 8), "x");
        assert_eq!(names.local("x"), "x_2");
    }
}
