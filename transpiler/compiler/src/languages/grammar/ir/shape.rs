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
    /// `None` if it takes a search to tell what matches after its step.
    pub(crate) jumps: Option<Jumps>,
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

/// What can match after a step that has replaced the only match in the sequence.
#[derive(Eq, Hash, PartialEq)]
pub(crate) struct Jumps {
    /// There is at least one.
    pub(crate) successors: Vec<Successor>,
    /// While none of them holds, the successors are all that can match.
    pub(crate) obstacles: Vec<Obstacle>,
}

/// When there may be a match that no jump can go to. It has a test or a need.
#[derive(Eq, Hash, PartialEq)]
pub(crate) struct Obstacle {
    /// All of these hold,
    pub(crate) tests: Vec<SymbolTest>,
    /// and none of these symbols is absent.
    pub(crate) needs: Vec<SymbolId>,
}

/// A match that may exist after a step. One of a table also has to be found in that.
#[derive(Eq, Hash, PartialEq)]
pub(crate) struct Successor {
    pub(crate) rule: RuleId,
    pub(crate) shape: ShapeId,
    pub(crate) overlap: Overlap,
}

/// A place where a shape can lie on a replacement. Offsets count from the start of that.
#[derive(Eq, Hash, PartialEq)]
pub(crate) struct Overlap {
    pub(crate) offset: isize,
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
