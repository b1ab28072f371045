use super::{Dfa, SymbolSet};
use crate::bug::bug;
use std::rc::Rc;

/// A regular pattern, in no language's syntax. A clone shares its parts.
#[derive(Clone, Debug, Eq, Hash, PartialEq)]
pub(crate) enum Pattern {
    /// One symbol of the set.
    Set(Rc<SymbolSet>),
    /// With no parts it matches the empty text.
    Sequence(Rc<[Pattern]>),
    /// Earlier options are preferred. With none it matches nothing at all.
    Choice(Rc<[Pattern]>),
    Repeat {
        body: Rc<Pattern>,
        min: u32,
        max: Option<u32>,
        greedy: bool,
    },
    Look(Rc<Look>),
    /// The texts that an automaton accepts at their end, the longest first.
    Longest(Rc<Dfa>),
}

/// A condition on the symbols to either side of a position. It consumes nothing.
#[derive(Clone, Debug, Eq, Hash, PartialEq)]
pub(crate) struct Look {
    pub(crate) before: Neighbour,
    pub(crate) after: Neighbour,
}

/// What may stand on one side of a position.
#[derive(Clone, Debug, Eq, Hash, PartialEq)]
pub(crate) struct Neighbour {
    /// Whether the text may end there. Its start is where the automaton starts.
    pub(crate) edge: bool,
    pub(crate) symbols: SymbolSet,
}

impl Pattern {
    pub(crate) fn set(set: SymbolSet) -> Self {
        Pattern::Set(Rc::new(set))
    }

    pub(crate) fn literal(text: &str) -> Self {
        Self::sequence(text.chars().map(|character| Self::set(SymbolSet::single(character))))
    }

    pub(crate) fn sequence(parts: impl IntoIterator<Item = Pattern>) -> Self {
        Pattern::Sequence(parts.into_iter().collect())
    }

    pub(crate) fn choice(options: impl IntoIterator<Item = Pattern>) -> Self {
        Pattern::Choice(options.into_iter().collect())
    }

    /// A greedy repetition.
    pub(crate) fn repeat(self, min: u32, max: Option<u32>) -> Self {
        Pattern::Repeat { body: Rc::new(self), min, max, greedy: true }
    }

    pub(crate) fn look(before: Neighbour, after: Neighbour) -> Self {
        Pattern::Look(Rc::new(Look { before, after }))
    }

    /// Holds only where the automaton started.
    pub(crate) fn start() -> Self {
        Self::look(Neighbour::edge(), Neighbour::anything())
    }

    /// Holds only at the end of the text.
    pub(crate) fn end() -> Self {
        Self::look(Neighbour::anything(), Neighbour::edge())
    }

    /// Any text at all.
    pub(crate) fn anything() -> Self {
        Self::set(SymbolSet::any_char()).repeat(0, None)
    }

    /// The pattern of the same texts, read backward. It takes time for the unshared size.
    pub(crate) fn reversed(&self) -> Self {
        match self {
            Pattern::Set(_) => self.clone(),
            Pattern::Sequence(parts) => Self::sequence(parts.iter().rev().map(Self::reversed)),
            Pattern::Choice(options) => Self::choice(options.iter().map(Self::reversed)),
            &Pattern::Repeat { ref body, min, max, greedy } => {
                Pattern::Repeat { body: Rc::new(body.reversed()), min, max, greedy }
            }
            Pattern::Look(look) => Self::look(look.after.clone(), look.before.clone()),
            Pattern::Longest(_) => bug("no language reverses a pattern that holds an automaton"),
        }
    }
}

impl Neighbour {
    pub(crate) fn edge() -> Self {
        Neighbour { edge: true, symbols: SymbolSet::default() }
    }

    pub(crate) fn anything() -> Self {
        Neighbour { edge: true, symbols: SymbolSet::new([(0, u32::MAX)]) }
    }

    /// `None` is the edge of the text.
    pub(super) fn admits(&self, symbol: Option<u32>) -> bool {
        symbol.map_or(self.edge, |symbol| self.symbols.contains(symbol))
    }
}
