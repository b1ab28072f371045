//! A guess at how often the sequence has a symbol.

use crate::languages::grammar::ir::{Class, Pattern, Program};
use crate::walk::Tree;

/// The rarest comes first.
#[derive(Clone, Copy, Eq, Hash, Ord, PartialEq, PartialOrd)]
pub(crate) enum Rarity {
    /// It belongs to the head with this index, so this one is no guess.
    Head(usize),
    /// A name that no pattern repeats.
    Marker,
    /// Any other name.
    Data,
    Literal,
}

pub(crate) struct Rarities {
    heads: Vec<Class>,
    repeated: Class,
    literals: Class,
}

impl Rarities {
    pub(crate) fn of(program: &Program) -> Self {
        let any = program.symbols.all();
        let mut repeated = Vec::new();
        for node in program.rules.iter().flat_map(|rule| rule.pattern.nodes()) {
            if let Pattern::Star(part) | Pattern::Plus(part) = node {
                // `_*` says nothing about which symbols come in runs.
                repeated.extend(part.as_class().filter(|&class| *class != any));
            }
        }
        Rarities {
            heads: program.heads.clone(),
            repeated: Class::union_of(repeated),
            literals: program.symbols.literals(),
        }
    }

    pub(crate) fn get(&self, class: &Class) -> Rarity {
        if let Some(head) = self.heads.iter().position(|head| class.is_within(head)) {
            Rarity::Head(head)
        } else if class.meets(&self.literals) {
            Rarity::Literal
        } else if class.meets(&self.repeated) {
            Rarity::Data
        } else {
            Rarity::Marker
        }
    }
}
