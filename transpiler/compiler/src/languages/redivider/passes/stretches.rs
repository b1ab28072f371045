//! Keeps a variable as two positions, if it is a stretch of the input and is only appended while
//! that input is the current one.

use crate::languages::redivider::ir::{Expr, Program, Role};

pub(super) fn run(program: &mut Program) {
    for parser in &mut program.parsers {
        let mut depths = vec![None; parser.variables.len()];
        visit(&mut parser.body, 0, &mut depths);
        for (variable, depth) in parser.variables.iter_mut().zip(depths) {
            variable.is_stretch = depth.is_some();
        }
    }
}

/// `depth` counts the `p[q]` that `expr` is in the `p` of. `depths` has that of each variable that
/// can be a stretch so far.
fn visit(expr: &mut Expr, depth: usize, depths: &mut [Option<usize>]) {
    match expr {
        Expr::Variable(read) => _ = depths[read.variable].take_if(|bound| *bound != depth),
        Expr::Call(call) => {
            call.arguments.iter().for_each(|argument| depths[argument.variable] = None)
        }
        Expr::Within(within) => {
            visit(&mut within.input, depth, depths);
            visit(&mut within.parser, depth + 1, depths);
        }
        Expr::Sequence(steps) => {
            for step in steps {
                visit(&mut step.expr, depth, depths);
                if let (Role::Bind(variable), Expr::Consumed(_)) = (step.role, &step.expr) {
                    depths[variable] = Some(depth);
                }
            }
        }
        _ => expr.parts_mut().into_iter().for_each(|part| visit(part, depth, depths)),
    }
}
