//! The program as it is written.

mod directive;
mod print;
mod program;

pub(super) use directive::{
    Brackets, Include, Notation, Operator, OperatorDirective, OperatorId, Operators, Role, Roles,
};
pub(super) use print::print;
pub(super) use program::{ESCAPES, Kind, Node, NodeId, Program, Token};
