//! Marks the last use of each local variable, which gives it up, and releases a variable in a branch
//! that has no use for it. Otherwise a function would hold the head of a list that it walks, and an
//! argument that it gives back would take stack.
//!
//! ```text
//! #include std
//! pick(c, items) = c ? items : c();
//! pick(x, (1, 2))
//! ```
//! Before:
//! ```text
//! if
//!   c
//!   items
//!   call(c)
//! ```
//! After:
//! ```text
//! if
//!   c
//!   items!
//!   sequence
//!     release items
//!     call(c!)
//! ```

use crate::bug::{OrBug, bug};
use crate::languages::csr::ir::{Expr, Local, LocalId, Op, Program, Types};
use std::collections::BTreeSet;

/// The variables that may still be used.
type Live = BTreeSet<LocalId>;

pub(super) fn run(program: &mut Program) {
    for function in program.reachable.clone() {
        program.with_body(function, |program, body| backward(body, &mut Live::new(), program));
    }
}

/// Takes what is live after `expr` to what is live before it.
fn backward(expr: &mut Expr, live: &mut Live, program: &Program) {
    match expr.op {
        Op::Local { local, ref mut is_last } | Op::Share { local, ref mut is_last } => {
            *is_last = !live.contains(&local);
            live.insert(local);
        }
        Op::Let(variable) => {
            let [value, body] = expr.operands_mut();
            backward(body, live, program);
            live.remove(&variable);
            backward(value, live, program);
        }
        Op::Delay(_) => {
            let (body, captures) = expr.operands.split_last_mut().or_bug("a thunk has a body");
            // The body has variables of its own, which start as the captures.
            backward(body, &mut Live::new(), program);
            all_backward(captures, live, program);
        }
        Op::If => {
            let [condition, then, otherwise] = expr.operands_mut();
            either(then, otherwise, may_take_long, live, program);
            backward(condition, live, program);
        }
        Op::Try(_) => attempts(expr, live, program),
        Op::While => {
            // Each use may be followed by one in the next round.
            live.extend(expr.outer_locals());
            all_backward(&mut expr.operands, live, program);
        }
        _ => {
            if let Some(assigned) = expr.local() {
                live.insert(assigned);
            }
            all_backward(&mut expr.operands, live, program);
        }
    }
}

fn all_backward(operands: &mut [Expr], live: &mut Live, program: &Program) {
    for operand in operands.iter_mut().rev() {
        backward(operand, live, program);
    }
}

fn attempts(expr: &mut Expr, live: &mut Live, program: &Program) {
    let declared = expr.declared().to_vec();
    let [attempts @ .., then, otherwise] = &mut expr.operands[..] else {
        bug("attempts are followed by two branches")
    };
    // What a thunk would have taken away must not outlive it, whatever comes next.
    either(then, otherwise, |_| true, live, program);
    live.retain(|local| !declared.contains(local));
    // An attempt only borrows.
    live.extend(attempts.iter().flat_map(Expr::outer_locals));
    all_backward(attempts, live, program);
}

/// Two branches. Each starts by letting go of what only the other uses: `then` if that `matters`, and
/// `otherwise` if it may take long.
fn either(
    then: &mut Expr,
    otherwise: &mut Expr,
    matters: fn(&Expr) -> bool,
    live: &mut Live,
    program: &Program,
) {
    let mut live_in_then = live.clone();
    let mut live_in_otherwise = live.clone();
    backward(then, &mut live_in_then, program);
    backward(otherwise, &mut live_in_otherwise, program);
    if matters(then) {
        release(&live_in_otherwise - &live_in_then, then, program);
    }
    if may_take_long(otherwise) {
        release(&live_in_then - &live_in_otherwise, otherwise, program);
    }
    *live = &live_in_then | &live_in_otherwise;
}

fn release(unused: Live, branch: &mut Expr, program: &Program) {
    let lists = unused.into_iter().filter(|&local| may_hold_a_list(&program.locals[local]));
    let releases: Vec<Expr> =
        lists.map(|local| Expr::leaf(Op::Release(local), branch.mark)).collect();
    if !releases.is_empty() {
        branch.wrap(Op::Sequence, releases);
    }
}

fn may_hold_a_list(local: &Local) -> bool {
    local.may_be_unevaluated() || local.types.may_be(Types::CONTAINER)
}

fn may_take_long(expr: &Expr) -> bool {
    match expr.op {
        Op::Call | Op::Direct(_) | Op::While => true,
        Op::Delay(_) => false,
        _ => expr.operands.iter().any(may_take_long),
    }
}

#[cfg(test)]
mod tests {
    use crate::languages::csr::STAGES;
    use crate::languages::csr::passes::testing::assert_leaves_alone;

    #[test]
    fn the_example_holds() {
        STAGES.check_example(file!());
    }

    #[test]
    fn a_use_in_a_loop_is_never_the_last() {
        assert_leaves_alone("last_uses", "f(a) = while(a, print(a)); f(x)");
    }

    #[test]
    fn a_variable_that_is_assigned_later_is_kept() {
        assert_leaves_alone("last_uses", "f(a) = (print(a); a := 1); f(x)");
    }
}
