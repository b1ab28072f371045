//! How the Rust function of a function is called.

use super::fragment::Repr;
use crate::languages::csr::ir::{Function, LocalId, Origin, Passing, Program};

/// A parameter of the Rust function.
pub(super) struct Parameter {
    pub(super) local: LocalId,
    pub(super) repr: Repr,
    /// Among the operands of a call.
    pub(super) position: usize,
}

/// What `function` captures, and then those of its own parameters that it uses.
pub(super) fn parameters(function: &Function, program: &Program) -> Vec<Parameter> {
    let mut parameters = Vec::new();
    for (position, &id) in function.captures.iter().chain(&function.parameters).enumerate() {
        let local = &program.locals[id];
        let is_captured = position < function.captures.len();
        let is_int = if is_captured { local.is_int() } else { local.arrives_as_int() };
        if local.passing != Passing::Unused {
            parameters.push(Parameter { local: id, repr: Repr::of(is_int), position });
        }
    }
    parameters
}

/// Only an object can stand for a tail call, and the runtime expects one from the program.
pub(super) fn result_repr(function: &Function) -> Repr {
    Repr::of(function.result.is_int() && !function.bounces && function.origin != Origin::Main)
}

/// Whether it is told where it is called from, so that its errors can blame that place.
pub(super) fn takes_site(function: &Function) -> bool {
    function.is_library && !function.origin.is_binding()
}
