//! The program with all that its source only implies spelled out.
//!
//! Every expression is a string and every call has all its arguments: a function with parameters
//! left has become the lambda that makes the full call. A function is thus never a result, and
//! needs no heap.

mod expr;
mod fold;
mod parts;
mod plans;
mod print;

pub(super) use expr::{
    Argument, Arm, Effect, Expr, Function, Iteration, Kind, Lambda, Loop, Statement, Step,
    Strategy, Subject,
};
pub(super) use plans::{
    BytePattern, Cut, Guide, Length, Piece, Plans, PointId, Rounds, Shortcut, Test, Way,
};
pub(super) use print::print;

use super::types::{Type, TypeId, Types};
use crate::source::Span;
use index_vec::IndexVec;
use std::collections::HashSet;
use std::rc::Rc;

/// The most bytes of an argument that the runtime's tables keep. Generated code that has a table
/// does not build unless the runtime agrees.
pub(crate) const LONGEST_TABLE_KEY: usize = 7;

pub(crate) struct Program {
    pub(crate) types: Rc<Types>,
    pub(crate) variables: IndexVec<VariableId, Variable>,
    pub(crate) flows: IndexVec<FlowId, Flow>,
    pub(crate) main: Lambda,
    pub(crate) plans: Plans,
    /// The pieces of values that are edited in place which nothing reads. They are only written.
    pub(crate) passed_on: HashSet<VariableId>,
    /// The source's typedefs, for names in generated code.
    pub(crate) typedefs: Vec<Typedef>,
    /// Its quoted stretches in order, for comments there.
    pub(crate) quotes: Vec<Span>,
}

index_vec::define_index_type! {
    /// Each binding has its own, so none hides another.
    pub(crate) struct VariableId = u32;
}

index_vec::define_index_type! {
    pub(crate) struct FlowId = u32;
}

pub(crate) struct Variable {
    /// `None` for one that the source only implies.
    pub(crate) name: Option<char>,
    pub(crate) ty: Type,
    /// For a let, it includes the value.
    pub(crate) span: Span,
}

/// A place where a string of one type is used as another.
pub(crate) struct Flow {
    pub(crate) from: TypeId,
    pub(crate) to: TypeId,
    pub(crate) span: Span,
    /// What flows, as the subject of a sentence.
    pub(crate) what: String,
    pub(crate) is_proved: bool,
}

pub(crate) struct Typedef {
    pub(crate) name: char,
    pub(crate) ty: Type,
}
