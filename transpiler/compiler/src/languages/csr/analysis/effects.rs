//! What evaluating an expression may do, with all the functions that it calls. The thunks that it is
//! given are left out, and are the caller's to rule out.

use crate::languages::csr::ir::{Assignment, Cost, Expr, FunctionId, Op, Program, Variable};
use crate::walk::Tree;
use index_vec::IndexVec;

pub(crate) struct Effects {
    may_assign: IndexVec<FunctionId, bool>,
    is_impure: IndexVec<FunctionId, bool>,
}

type Test = fn(&Expr, &Program) -> bool;

impl Effects {
    pub(crate) fn of(program: &Program) -> Self {
        let callers = program.calls().reversed();
        let leading_to = |test: Test| {
            // Its own variables are gone when it returns.
            let shows = |expr: &Expr| !sets_a_local(expr) && test(expr, program);
            let functions = program.reachable.iter().copied();
            callers
                .reached_from(functions.filter(|&id| program.functions[id].body.nodes().any(shows)))
        };
        Effects { may_assign: leading_to(may_assign), is_impure: leading_to(is_impure) }
    }

    /// Whether each variable keeps its value while `expr` is evaluated.
    pub(crate) fn assigns_nothing(&self, expr: &Expr, program: &Program) -> bool {
        !finds(may_assign, &self.may_assign, expr, program)
    }

    /// Whether it does nothing that could be observed, and gives the same at any time for the same
    /// local variables. It may fail, or never end.
    pub(crate) fn is_pure(&self, expr: &Expr, program: &Program) -> bool {
        !finds(is_impure, &self.is_impure, expr, program)
    }
}

fn finds(test: Test, callees: &IndexVec<FunctionId, bool>, expr: &Expr, program: &Program) -> bool {
    expr.nodes().any(|node| test(node, program) || node.callee().is_some_and(|id| callees[id]))
}

fn sets_a_local(expr: &Expr) -> bool {
    matches!(expr.op, Op::Assign(Variable::Local(_), Assignment::Set))
}

/// Unknown code may, and so may an inner function, which shares the variables around it.
fn may_assign(expr: &Expr, program: &Program) -> bool {
    match expr.op {
        Op::Assign(..) | Op::Call => true,
        Op::Global(global) => program.globals[global].is_bound,
        _ => program.inner_function(expr).is_some(),
    }
}

fn is_impure(expr: &Expr, program: &Program) -> bool {
    match expr.op {
        Op::Primitive(primitive) => primitive.cost == Cost::Effect,
        Op::Global(global) => !program.globals[global].is_stable(),
        _ => may_assign(expr, program),
    }
}
