//! Removes the checks that cannot fail.

use crate::languages::retype::ast::{Kind, Program, Statement};

pub(super) fn run(Program { main, flows, .. }: &mut Program) {
    main.body.rewrite(&mut |expr| match &mut expr.kind {
        Kind::Check(flow, value) if flows[*flow].is_proved => *expr = value.take(),
        Kind::Block(statements, result) => {
            statements.retain(|statement| !matches!(statement, Statement::Check(flow, _) if flows[*flow].is_proved));
            *expr = result.take().after(std::mem::take(statements));
        }
        _ => {}
    });
}
