//! Has a thunk capture the half that it needs, and not the pair. Otherwise a tree that is built lazily
//! keeps each of its old versions alive, and has to look into them again.
//!
//! The half is as lazy as before, and `speculate` takes it without a thunk if the pair is there.
//!
//! ```text
//! #include std
//! copy(items) = items ? (0, copy(second(items))) : nil;
//! copy(x)
//! ```
//! Before:
//! ```text
//! pair(0, delay(copy(__second(items))))
//! ```
//! After:
//! ```text
//! let half
//!   delay(__second(items))
//!   pair(0, delay(copy(half)))
//! ```

use crate::graph::Cycles;
use crate::languages::csr::ir::{
    Expr, FunctionId, Gives, Local, LocalId, Op, Passing, Primitive, Program, Thunk,
};
use crate::walk::Tree;
use index_vec::IndexVec;
use std::collections::HashSet;
use std::mem::replace;

/// Of one pair. Each further half makes the thunk larger.
const MOST_HALVES: usize = 2;

struct Hoister<'a> {
    program: &'a mut Program,
    is_recursive: &'a IndexVec<FunctionId, bool>,
    selectors: &'a Selectors,
}

/// The functions that only give a half of their argument, or a half of one, as in
/// `left(tree) = first(second(tree))`.
#[derive(Default)]
struct Selectors(HashSet<FunctionId>);

/// The variables for the halves, with their values.
type Lets = Vec<(LocalId, Expr)>;

pub(super) fn run(program: &mut Program) {
    let is_recursive = &Cycles::of(&program.calls()).is_cyclic;
    let selectors = &Selectors::of(program);
    for id in program.reachable.clone() {
        program.with_body(id, |program, body| {
            Hoister { program, is_recursive, selectors }.expression(body);
        });
    }
}

impl Hoister<'_> {
    fn expression(&mut self, expr: &mut Expr) {
        let mut lets = Lets::new();
        for operand in &mut expr.operands {
            if matches!(operand.op, Op::Delay(Thunk::Once)) && self.is_never_tried(operand) {
                self.hoist(operand, &mut lets);
            }
            self.expression(operand);
        }
        expr.wrap_in_lets(lets);
    }

    /// Any other thunk may not be made at all.
    fn is_never_tried(&self, thunk: &Expr) -> bool {
        let body = &thunk.operands[0];
        matches!(body.op, Op::Call) || body.callee().is_some_and(|callee| self.is_recursive[callee])
    }

    fn hoist(&mut self, thunk: &mut Expr, lets: &mut Lets) {
        for pair in thunk.outer_locals() {
            let local = &self.program.locals[pair];
            let uses = thunk.nodes().filter(|expr| expr.local() == Some(pair)).count();
            let halves = thunk
                .nodes()
                .filter(|expr| self.selectors.whole(expr).and_then(Expr::local) == Some(pair));
            let is_there = local.is_stable() && !local.may_be_unevaluated();
            if is_there && uses <= MOST_HALVES && halves.count() == uses {
                self.replace_halves(&mut thunk.operands[0], pair, lets);
            }
        }
    }

    fn replace_halves(&mut self, expr: &mut Expr, pair: LocalId, lets: &mut Lets) {
        let is_delayed = matches!(expr.op, Op::Delay(Thunk::Once));
        let half = if is_delayed { &expr.operands[0] } else { &*expr };
        if !self.selectors.is_within(half, pair) {
            for operand in &mut expr.operands {
                self.replace_halves(operand, pair, lets);
            }
            return;
        }
        let local = self.program.locals.push(Local::new("half".into(), Passing::Lazy));
        let op = if is_delayed { Op::share(local) } else { Op::read(local) };
        let mut value = replace(expr, Expr::leaf(op, expr.mark));
        if !is_delayed {
            value.wrap(Op::Delay(Thunk::Once), Vec::new());
        }
        lets.push((local, value));
    }
}

impl Selectors {
    fn of(program: &Program) -> Self {
        let mut selectors = Selectors::default();
        // In this order, one comes after those that it calls.
        for &id in &program.reachable {
            let function = &program.functions[id];
            if let [parameter] = function.parameters[..]
                && program.locals[parameter].passing == Passing::Eager
                && selectors.is_within(&function.body, parameter)
            {
                selectors.0.insert(id);
            }
        }
        selectors
    }

    /// What `expr` selects from.
    fn whole<'a>(&self, expr: &'a Expr) -> Option<&'a Expr> {
        match expr.op {
            Op::Primitive(Primitive { gives: Gives::Half(_), .. }) => expr.operands.first(),
            Op::Direct(callee) if self.0.contains(&callee) => expr.operands.first(),
            _ => None,
        }
    }

    /// Whether `expr` is a half of `pair`, or a half of one, and so on.
    fn is_within(&self, expr: &Expr, pair: LocalId) -> bool {
        let is_pair = |whole: &Expr| matches!(whole.op, Op::Local { local, .. } if local == pair);
        self.whole(expr).is_some_and(|whole| is_pair(whole) || self.is_within(whole, pair))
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
    fn a_function_may_stand_for_the_halves() {
        let source = "left(t) = first(second(t)); f(t) = t ? (0, f(left(t))) : nil; f(x)";
        assert_shows("selectors", source, "delay(f(half))");
    }

    #[test]
    fn a_pair_that_is_needed_whole_or_may_change_is_captured() {
        for body in ["(0, f(second(p) == p))", "(p := 0, f(second(p)))"] {
            assert_leaves_alone("selectors", &format!("f(p) = p ? {body} : nil; f(x)"));
        }
    }
}
