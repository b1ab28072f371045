//! Marks the last use of each local variable, which gives it up, and releases a variable in a branch
//! that has no use for it. Otherwise a function would hold the head of a list that it walks.

use crate::languages::csr::ir::{Expr, LocalId, Op, Program};
use crate::languages::csr::types::Types;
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
    let mut count = expr.operands.len();
    match &mut expr.op {
        Op::Local { local, is_last } | Op::Share { local, is_last } => {
            *is_last = live.insert(*local)
        }
        Op::Let(local) => {
            backward(&mut expr.operands[1], live, program);
            live.remove(local);
            count = 1;
        }
        Op::Delay { .. } => {
            count -= 1;
            backward(&mut expr.operands[count], &mut Live::new(), program);
        }
        Op::If => {
            branches(&mut expr.operands[1..], live, program);
            count = 1;
        }
        Op::While => live.extend(outer_variables(expr)),
        _ => live.extend(expr.local()),
    }
    expr.operands[..count].iter_mut().rev().for_each(|operand| backward(operand, live, program));
}

/// Those that a loop uses and does not make. Each use may be followed by one in the next round.
fn outer_variables(expr: &Expr) -> Live {
    let (mut used, mut made) = (Live::new(), Live::new());
    expr.walk(&mut |inner| match inner.op {
        Op::Let(local) => _ = made.insert(local),
        _ => used.extend(inner.local()),
    });
    &used - &made
}

fn branches(branches: &mut [Expr], live: &mut Live, program: &Program) {
    let mut own = [live.clone(), live.clone()];
    for (branch, own) in branches.iter_mut().zip(&mut own) {
        backward(branch, own, program);
    }
    *live = &own[0] | &own[1];
    for (branch, own) in branches.iter_mut().zip(&own) {
        let may_hold_a_list = |&&local: &&LocalId| {
            let local = &program.locals[local];
            local.may_be_unevaluated() || local.types.may_be(Types::PAIR | Types::FUNCTION)
        };
        let release = |&local| Expr::leaf(Op::Release(local), branch.span);
        let releases: Vec<Expr> =
            live.difference(own).filter(may_hold_a_list).map(release).collect();
        if !releases.is_empty() && may_take_long(branch) {
            branch.wrap(Op::Sequence, releases);
        }
    }
}

fn may_take_long(expr: &Expr) -> bool {
    match expr.op {
        Op::Call | Op::Direct(_) | Op::While => true,
        Op::Delay { .. } => false,
        _ => expr.operands.iter().any(may_take_long),
    }
}
