//! The numbers by which generated code names the parts of a program. Each counts from 0.

/// A rule, in written order.
#[derive(Clone, Copy, Debug, Eq, Ord, PartialEq, PartialOrd)]
pub struct RuleId(pub usize);

impl RuleId {
    pub(super) const FIRST: RuleId = RuleId(0);

    #[inline]
    pub(super) fn next(self) -> RuleId {
        RuleId(self.0 + 1)
    }
}

/// One of the shapes of a rule, in the order of preference.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub struct ShapeId(pub usize);

impl ShapeId {
    pub(super) const FIRST: ShapeId = ShapeId(0);
}

/// One of the shapes of the whole program, as a link of the chain.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub struct LinkId(pub usize);

/// One of the parts of a long shape.
#[derive(Clone, Copy, Debug)]
pub struct PartId(pub usize);

/// A capture of a rule, by its opening brace.
#[derive(Clone, Copy, Debug)]
pub struct CaptureId(pub usize);

/// A state of an automaton.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub struct StateId(pub u32);

/// A place in an automaton that remembers at which positions it has been tried.
#[derive(Clone, Copy, Debug)]
pub struct RowId(pub usize);
