//! Moves pieces of a large function into functions of their own, since rustc's time grows faster
//! than a function's size.

use crate::languages::csr::ir::{Expr, Function, FunctionId, Op, Origin, Program};
use std::mem::take;

/// In expressions.
const LARGEST: usize = 500;
/// A smaller piece is not worth a call.
const SMALLEST: usize = 8;

pub(super) fn run(program: &mut Program) {
    for owner in program.reachable.clone() {
        program.with_body(owner, |program, body| Splitter { program, owner }.shrink(body));
    }
}

struct Splitter<'a> {
    program: &'a mut Program,
    owner: FunctionId,
}

impl Splitter<'_> {
    /// Gives the size that is left.
    fn shrink(&mut self, expr: &mut Expr) -> usize {
        let mut sizes: Vec<usize> =
            expr.operands.iter_mut().map(|operand| self.shrink(operand)).collect();
        let mut total = sizes.iter().sum::<usize>();
        while matches!(expr.op, Op::Sequence) && total > LARGEST && sizes.len() > 2 {
            let count = sizes.len();
            sizes = self.gather_statements(expr, &sizes);
            total = sizes.iter().sum();
            if sizes.len() == count {
                break;
            }
        }
        let mut largest_first: Vec<usize> = (0..sizes.len()).collect();
        largest_first.sort_by_key(|&index| std::cmp::Reverse(sizes[index]));
        for index in largest_first {
            if total > LARGEST && sizes[index] >= SMALLEST {
                expr.operands[index] = self.part(take(&mut expr.operands[index]));
                total -= sizes[index] - 1;
            }
        }
        total + 1
    }

    /// Puts runs of statements into parts, and gives the new sizes.
    fn gather_statements(&mut self, sequence: &mut Expr, sizes: &[usize]) -> Vec<usize> {
        let last = sequence.operands.pop().unwrap_or_default();
        let (mut runs, mut size) = (Vec::<Vec<Expr>>::new(), 0);
        for (statement, &more) in take(&mut sequence.operands).into_iter().zip(sizes) {
            size += more;
            match runs.last_mut() {
                Some(run) if size <= LARGEST => run.push(statement),
                _ => {
                    runs.push(vec![statement]);
                    size = more;
                }
            }
        }
        for mut run in runs {
            let span = run[0].span.to(run[run.len() - 1].span);
            run.push(Expr::leaf(Op::Nil, span));
            sequence.operands.push(self.part(Expr::new(Op::Sequence, run, span)));
        }
        let mut left = vec![1; sequence.operands.len()];
        left.extend(sizes.last());
        sequence.operands.push(last);
        left
    }

    fn part(&mut self, body: Expr) -> Expr {
        let (name, span) = (self.program.functions[self.owner].name.clone(), body.span);
        let part = Function { name, origin: Origin::Part, span, body, ..Function::default() };
        Expr::leaf(Op::Direct(self.program.add_function(part)), span)
    }
}
