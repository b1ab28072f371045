//! A short rule, spelled out as the few ways in which it can match.

use super::class::Class;
use super::ids::{ColumnId, RuleId, ShapeId, SymbolId};

/// The most symbols in a shape, or in what replaces it. The runtime's tests read no further, and
/// generated code does not build beside a runtime with another limit.
pub(crate) const LONGEST_SHAPE: usize = 16;

/// One way for a rule to match that has no choices left.
pub(crate) struct RuleShape {
    pub(crate) classes: Vec<Class>,
    pub(crate) replacement: Vec<Origin>,
    /// All that can match on its replacement, in the order in which a pass would come to them.
    /// `None` if it takes a search to tell.
    pub(crate) jumps: Option<Vec<Successor>>,
}

/// Where one symbol of a replacement comes from.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Origin {
    Symbol(SymbolId),
    Column(ColumnId),
    /// This offset in the match.
    Matched(usize),
    Input,
}

/// A match that may exist after a step. One of a table also has to be found in that.
#[derive(Eq, Hash, PartialEq)]
pub(crate) struct Successor {
    pub(crate) rule: RuleId,
    /// `None` for a rule without shapes. The symbols are then some that its match would have, and
    /// it also has to have what it needs.
    pub(crate) shape: Option<ShapeId>,
    pub(crate) overlap: Overlap,
    /// The indices of the later successors that its step may not come before, or would leave behind.
    pub(crate) rivals: Vec<usize>,
}

/// A place where a shape can lie on a replacement. Offsets count from the start of that.
#[derive(Eq, Hash, PartialEq)]
pub(crate) struct Overlap {
    pub(crate) offset: isize,
    pub(crate) length: usize,
    /// What is left to find out at run time.
    pub(crate) tests: Vec<SymbolTest>,
}

#[derive(Clone, Eq, Hash, PartialEq)]
pub(crate) struct SymbolTest {
    pub(crate) offset: isize,
    pub(crate) class: Class,
}

impl RuleShape {
    /// How often the replacement holds the symbol at `offset` in the match.
    pub(crate) fn uses_of(&self, offset: usize) -> usize {
        self.replacement.iter().filter(|&&origin| origin == Origin::Matched(offset)).count()
    }
}
