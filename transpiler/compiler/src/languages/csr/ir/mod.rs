//! The checked program: functions and variables, and what the passes have found out about them.

mod copy;
mod expr;
mod function;
mod ids;
mod primitive;
mod print;
mod program;
mod types;
mod variable;

pub(super) use copy::Copier;
pub(super) use expr::{Assignment, Expr, Op, Thunk};
pub(super) use function::{Function, Origin};
pub(super) use ids::{FunctionId, GlobalId, LocalId, MAIN, Variable};
pub(super) use primitive::{Cost, Gives, OnIntegers, Primitive, Takes, peeks};
pub(super) use print::print;
pub(super) use program::Program;
pub(super) use types::Types;
pub(super) use variable::{Global, Local, Meaning, Passing};
