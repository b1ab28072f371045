//! Finds the types that each expression, variable and result may have, over all calls at once.
//! What can only be an integer becomes an `i64`, and what cannot be a pair needs no walk to be
//! evaluated completely.
//!
//! ```text
//! #include std
//! double(n) = n + n;
//! double(21)
//! ```
//! Before:
//! ```text
//! double(n)
//!   __add(n, n)
//! ```
//! After:
//! ```text
//! double(n: int): int
//!   __add(n, n): int
//! ```

use crate::graph::Worklist;
use crate::languages::csr::analysis::tail_operands;
use crate::languages::csr::ir::{Expr, FunctionId, Op, Program, Types, Variable};
use crate::walk::TreeMut;
use std::collections::{BTreeSet, HashMap};

/// Something whose types several functions may read or add to.
#[derive(Clone, Copy, Eq, Hash, PartialEq)]
enum Slot {
    Variable(Variable),
    Result(FunctionId),
}

/// Which functions have to be looked at again, and when.
struct Dependencies {
    readers: HashMap<Slot, BTreeSet<FunctionId>>,
    stale: Worklist<FunctionId>,
}

/// One look at one function.
struct Inference<'a> {
    program: &'a mut Program,
    dependencies: &'a mut Dependencies,
    function: FunctionId,
}

pub(super) fn run(program: &mut Program) {
    keep_only_what_comes_from_outside(program);
    let stale = Worklist::with_all(program.reachable.clone());
    let mut dependencies = Dependencies { readers: HashMap::new(), stale };
    while let Some(function) = dependencies.stale.pop() {
        program.with_body(function, |program, body| {
            let mut inference = Inference { program, dependencies: &mut dependencies, function };
            body.rewrite(&mut |expr| expr.types = inference.types_of(expr));
            inference.widen(Slot::Result(function), body.types);
        });
    }
}

/// The types start from what a host or an unknown caller may give, and only grow from there.
fn keep_only_what_comes_from_outside(program: &mut Program) {
    for global in &mut program.globals {
        global.types = if global.is_input { Types::FROM_HOST } else { Types::NONE };
    }
    for local in &mut program.locals {
        local.types = Types::NONE;
    }
    for function in &mut program.functions {
        function.result = Types::NONE;
        if function.escapes {
            for &parameter in &function.parameters {
                program.locals[parameter].types = Types::ANY;
            }
        }
    }
}

impl Inference<'_> {
    /// Its operands have theirs already.
    fn types_of(&mut self, expr: &Expr) -> Types {
        let operand = |position: usize| expr.operands[position].types;
        match expr.op {
            Op::Local { local, .. } | Op::Share { local, .. } => {
                self.read(Slot::Variable(Variable::Local(local)))
            }
            Op::Global(global) => self.read(Slot::Variable(Variable::Global(global))),
            // Reading the variable that holds it gives its result.
            Op::Closure(binding) if self.program.functions[binding].origin.is_binding() => {
                self.read(Slot::Result(binding))
            }
            Op::Closure(_) => Types::FUNCTION,
            Op::Assign(variable, _) => {
                self.widen(Slot::Variable(variable), operand(0));
                Types::INT
            }
            Op::Call if expr.is_call_of_data() => operand(0),
            Op::Direct(callee) => self.call(callee, &expr.operands),
            Op::Primitive(primitive) => primitive.result(operand),
            Op::Let(_) | Op::Try(_) | Op::If | Op::Sequence => {
                for (&local, value) in expr.declared().iter().zip(&expr.operands) {
                    self.widen(Slot::Variable(Variable::Local(local)), value.types);
                }
                tail_operands(expr).iter().fold(Types::NONE, |types, tail| types | tail.types)
            }
            Op::Complete | Op::Delay(_) => operand(0),
            ref other => other.widest_types(),
        }
    }

    fn call(&mut self, callee: FunctionId, arguments: &[Expr]) -> Types {
        for (position, argument) in arguments.iter().enumerate() {
            let parameter = self.program.functions[callee].parameters[position];
            self.widen(Slot::Variable(Variable::Local(parameter)), argument.types);
        }
        self.read(Slot::Result(callee))
    }

    fn types_in(&mut self, slot: Slot) -> &mut Types {
        match slot {
            Slot::Variable(Variable::Local(local)) => &mut self.program.locals[local].types,
            Slot::Variable(Variable::Global(global)) => &mut self.program.globals[global].types,
            Slot::Result(function) => &mut self.program.functions[function].result,
        }
    }

    fn read(&mut self, slot: Slot) -> Types {
        self.dependencies.readers.entry(slot).or_default().insert(self.function);
        *self.types_in(slot)
    }

    fn widen(&mut self, slot: Slot, more: Types) {
        let types = self.types_in(slot);
        let wider = *types | more;
        if wider == *types {
            return;
        }
        *types = wider;
        if let Some(readers) = self.dependencies.readers.get(&slot) {
            self.dependencies.stale.extend(readers.iter().copied());
        }
    }
}

#[cfg(test)]
mod tests {
    use crate::languages::csr::STAGES;
    use crate::languages::csr::passes::testing::assert_shows;

    #[test]
    fn the_example_holds() {
        STAGES.check_example(file!());
    }

    #[test]
    fn a_parameter_has_the_types_of_all_its_arguments() {
        assert_shows("infer_types", "f(a) = a; f(1); f(\"b\")", "f(a: int|string): int|string");
    }

    #[test]
    fn an_unknown_caller_may_pass_anything() {
        assert_shows("infer_types", "f(a) = a; f(1); (f, 0)", "f(a) [escapes]");
    }

    #[test]
    fn a_host_may_set_what_is_read_before_it_is_assigned() {
        assert_shows(
            "infer_types",
            "i := i - 1",
            "global @i: int|string|pair|nil|function [input]",
        );
        assert_shows("infer_types", "i := 0; i := i - 1", "global @i: int\n");
    }
}
