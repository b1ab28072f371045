//! Makes a recursive call on the right of `&&` or `||` a tail call, so that it can be a loop.
//!
//! The operator gives 0 or 1. If the function may give something else, the call goes to a copy of it
//! that gives only the truth of that.
//!
//! ```text
//! #include std
//! all(items) = !items || first(items) && all(second(items));
//! all(x)
//! ```
//! Before:
//! ```text
//! or(not(items), and(__first(items), all(__second(items))))
//! ```
//! After:
//! ```text
//! if
//!   __first(items)
//!   all(__second(items))
//!   0
//! ```

use crate::graph::Cycles;
use crate::languages::csr::analysis::{
    tail_call_graph, tail_expressions, tail_operands, tail_operands_mut,
};
use crate::languages::csr::ir::{Copier, Expr, FunctionId, Gives, Op, Origin, Program};
use index_vec::IndexVec;
use std::collections::HashMap;

/// In expressions. It guards against bloat.
const LARGEST_COPY: usize = 200;

struct Rewriter<'a> {
    program: &'a mut Program,
    cycles: Cycles<FunctionId>,
    /// Whether each function may give something else than 0 or 1.
    gives_more: IndexVec<FunctionId, bool>,
    copies: HashMap<FunctionId, FunctionId>,
    /// The originals of the copies that do not give the truth yet.
    unfinished: Vec<FunctionId>,
}

pub(super) fn run(program: &mut Program) {
    let cycles = Cycles::of(&program.calls());
    let gives_more = gives_more_than_truth(program);
    let functions = program.reachable.clone();
    let mut rewriter =
        Rewriter { program, cycles, gives_more, copies: HashMap::new(), unfinished: Vec::new() };
    for id in functions {
        if rewriter.cycles.is_cyclic[id] {
            rewriter.change(id, id, Rewriter::tails);
        }
        while let Some(original) = rewriter.unfinished.pop() {
            rewriter.change(rewriter.copies[&original], original, Rewriter::truth);
        }
    }
}

fn gives_more_than_truth(program: &Program) -> IndexVec<FunctionId, bool> {
    let tail_calls = tail_call_graph(program);
    let has_other_tail = |&id: &FunctionId| {
        let tails = tail_expressions(&program.functions[id].body);
        tails.into_iter().any(|tail| tail.callee().is_none() && !is_truth(tail))
    };
    tail_calls.reversed().reached_from(program.reachable.iter().copied().filter(has_other_tail))
}

fn is_truth(expr: &Expr) -> bool {
    match expr.op {
        Op::Int(0 | 1) | Op::And | Op::Or | Op::Not => true,
        Op::Primitive(primitive) => primitive.gives == Gives::Truth,
        _ => false,
    }
}

impl Rewriter<'_> {
    /// The old body stays in the program meanwhile, since it may be copied.
    fn change(
        &mut self,
        id: FunctionId,
        original: FunctionId,
        how: fn(&mut Self, &mut Expr, FunctionId),
    ) {
        let mut body = self.program.functions[id].body.clone();
        how(self, &mut body, original);
        self.program.functions[id].body = body;
    }

    fn tails(&mut self, expr: &mut Expr, owner: FunctionId) {
        if matches!(expr.op, Op::And | Op::Or) {
            return self.truth(expr, owner);
        }
        for tail in tail_operands_mut(expr) {
            self.tails(tail, owner);
        }
    }

    /// Makes `expr`, which stands in `owner` or its copy, give the truth of its value.
    fn truth(&mut self, expr: &mut Expr, owner: FunctionId) {
        if !self.ends_in_recursion(expr, owner) {
            return plain_truth(expr);
        }
        if let Op::Direct(callee) = expr.op {
            return match self.giving_truth(callee) {
                Some(function) => expr.op = Op::Direct(function),
                None => plain_truth(expr),
            };
        }
        match expr.op {
            Op::And => expr.operands.push(Expr::leaf(Op::Int(0), expr.mark)),
            Op::Or => expr.operands.insert(1, Expr::leaf(Op::Int(1), expr.mark)),
            _ => {}
        }
        if matches!(expr.op, Op::And | Op::Or) {
            expr.op = Op::If;
        }
        for tail in tail_operands_mut(expr) {
            self.truth(tail, owner);
        }
    }

    fn ends_in_recursion(&self, expr: &Expr, owner: FunctionId) -> bool {
        let component = |function| self.cycles.component.get(function);
        match expr.op {
            Op::Direct(callee) => component(callee) == component(owner),
            Op::And | Op::Or => self.ends_in_recursion(&expr.operands[1], owner),
            _ => tail_operands(expr).iter().any(|tail| self.ends_in_recursion(tail, owner)),
        }
    }

    /// `function` or its copy, unless that would be too large.
    fn giving_truth(&mut self, id: FunctionId) -> Option<FunctionId> {
        if !self.gives_more[id] {
            return Some(id);
        }
        if let Some(&copy) = self.copies.get(&id) {
            return Some(copy);
        }
        let function = &self.program.functions[id];
        // A part is used in one place only.
        self.program
            .all_within(&function.body, LARGEST_COPY)
            .filter(|_| function.origin != Origin::Part)?;
        let copy = Copier::new(self.program).function(id);
        self.copies.insert(id, copy);
        self.unfinished.push(id);
        Some(copy)
    }
}

fn plain_truth(expr: &mut Expr) {
    if !is_truth(expr) {
        for _ in 0..2 {
            *expr = Expr::new(Op::Not, vec![expr.take()], expr.mark);
        }
    }
}

#[cfg(test)]
mod tests {
    use crate::languages::csr::STAGES;
    use crate::languages::csr::passes::testing::{assert_leaves_alone, assert_shows};

    #[test]
    fn the_example_holds() {
        STAGES.check_example(file!());
    }

    #[test]
    fn a_function_that_gives_more_gets_a_copy_that_loops() {
        let source = "has(n) = n ? n == 3 || has(n - 1) : \"no\"; has(x)";
        assert_shows("tail_tests", source, "not(not(\"no\"))");
        assert_shows("tail_calls", source, "[loops]");
    }

    #[test]
    fn a_call_that_cannot_come_back_stays() {
        assert_leaves_alone("tail_tests", "g(n) = n; f(n) = n ? f(n - 1) : x && g(n); f(1)");
    }
}
