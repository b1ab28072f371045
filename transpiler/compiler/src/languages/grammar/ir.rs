//! A program that is known to be valid, with a number for each symbol.

use crate::automata::SymbolSet;
use crate::source::Span;

pub(super) struct Program {
    pub(super) symbols: Symbols,
    pub(super) rules: Vec<Rule>,
    pub(super) start: Vec<u32>,
}

/// A literal's code is its byte. The names follow the highest literal that can occur.
pub(super) struct Symbols {
    pub(super) first_name: u32,
    pub(super) names: Vec<String>,
    /// The code of `eof`, in a program that reads.
    pub(super) eof: Option<u32>,
}

pub(super) struct Rule {
    pub(super) pattern: Pattern,
    pub(super) replacement: Vec<Piece>,
    /// How many captures the replacement uses. The pattern has no others.
    pub(super) captures: usize,
    /// How many times each match is written.
    pub(super) writes: usize,
    pub(super) span: Span,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Piece {
    Symbol(u32),
    Capture(usize),
    Input,
}

pub(super) enum Pattern {
    /// One symbol of the set.
    Class(SymbolSet),
    Sequence(Vec<Pattern>),
    Choice(Vec<Pattern>),
    Optional(Box<Pattern>),
    Capture(usize, Box<Pattern>),
    Star(Box<Pattern>),
    Plus(Box<Pattern>),
}

impl Symbols {
    pub(super) fn count(&self) -> u32 {
        self.first_name + self.names.len() as u32
    }

    pub(super) fn literals(&self) -> SymbolSet {
        SymbolSet::new([(0, self.first_name - 1)])
    }
}

impl Rule {
    pub(super) fn reads(&self) -> bool {
        self.replacement.contains(&Piece::Input)
    }

    /// The symbols that the replacement spells out.
    pub(super) fn new_symbols(&self) -> impl Iterator<Item = u32> {
        let symbol =
            |piece: &Piece| if let Piece::Symbol(code) = *piece { Some(code) } else { None };
        self.replacement.iter().filter_map(symbol)
    }
}

impl Pattern {
    pub(super) fn parts(&self) -> &[Pattern] {
        match self {
            Pattern::Class(_) => &[],
            Pattern::Sequence(parts) | Pattern::Choice(parts) => parts,
            Pattern::Optional(part)
            | Pattern::Capture(_, part)
            | Pattern::Star(part)
            | Pattern::Plus(part) => std::slice::from_ref(part),
        }
    }

    /// Itself, and all that it holds.
    pub(super) fn nodes(&self) -> impl Iterator<Item = &Pattern> {
        let mut pending = vec![self];
        std::iter::from_fn(move || pending.pop().inspect(|node| pending.extend(node.parts())))
    }

    /// Every symbol that a match can hold.
    pub(super) fn alphabet(&self) -> SymbolSet {
        union(self.nodes().filter_map(Pattern::class))
    }

    pub(super) fn class(&self) -> Option<&SymbolSet> {
        if let Pattern::Class(class) = self { Some(class) } else { None }
    }

    pub(super) fn can_be_empty(&self) -> bool {
        match self {
            Pattern::Class(_) => false,
            Pattern::Optional(_) | Pattern::Star(_) => true,
            Pattern::Choice(options) => options.iter().any(Pattern::can_be_empty),
            _ => self.parts().iter().all(Pattern::can_be_empty),
        }
    }

    /// The most symbols in a match, if there is a limit.
    pub(super) fn longest(&self) -> Option<usize> {
        let mut parts = self.parts().iter().map(Pattern::longest);
        match self {
            Pattern::Class(_) => Some(1),
            Pattern::Star(_) | Pattern::Plus(_) => None,
            Pattern::Choice(_) => parts.try_fold(0, |most, part| Some(part?.max(most))),
            _ => parts.sum(),
        }
    }
}

pub(super) fn union<'a>(sets: impl IntoIterator<Item = &'a SymbolSet>) -> SymbolSet {
    SymbolSet::new(sets.into_iter().flat_map(SymbolSet::ranges).copied())
}

/// Whether the two sets have a symbol in common.
pub(super) fn meet(first: &SymbolSet, second: &SymbolSet) -> bool {
    let others = second.ranges();
    first.ranges().iter().any(|&(low, high)| {
        let next = others.partition_point(|other| other.1 < low);
        others.get(next).is_some_and(|other| other.0 <= high)
    })
}
