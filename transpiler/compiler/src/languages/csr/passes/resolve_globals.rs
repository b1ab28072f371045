//! Drops the definitions of names whose meaning is known, and calls their functions directly.

use crate::diagnostic::Report;
use crate::languages::csr::ir::{Expr, Function, Meaning, Op, Program, Variable};

pub(super) fn run(program: &mut Program, report: &mut Report) {
    program.reachable = (0..program.functions.len()).collect();
    let arities: Vec<usize> = program.functions.iter().map(Function::arity).collect();
    program.rewrite(|program, expr| match expr.op {
        Op::Assign(Variable::Global(global), _) => {
            if let Meaning::Functions(_) | Meaning::Binding(_) = program.globals[global].meaning {
                *expr = Expr::leaf(Op::Int(0), expr.span);
            }
        }
        Op::Global(global) => match program.globals[global].meaning {
            Meaning::Functions(_) => expr.op = Op::Functions(global),
            Meaning::Binding(binding) => expr.op = Op::Direct(binding),
            _ => {}
        },
        Op::Call => call_directly(expr, program, &arities, report),
        _ => {}
    });
}

fn call_directly(call: &mut Expr, program: &Program, arities: &[usize], report: &mut Report) {
    let Op::Functions(global) = call.operands[0].op else { return };
    let (global, count) = (&program.globals[global], call.operands.len() - 1);
    match global.functions().iter().find(|&&function| arities[function] == count) {
        Some(&function) => {
            call.operands.remove(0);
            call.op = Op::Direct(function);
        }
        None => {
            let plural = if count == 1 { "" } else { "s" };
            let message = format!("`{}` is not defined for {count} argument{plural}", global.name);
            report
                .warning(call.span, message)
                .note("the call fails if it is ever evaluated")
                .hint("an argument that has a `;` or an `=` needs parentheses of its own");
        }
    }
}
