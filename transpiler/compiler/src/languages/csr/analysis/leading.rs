//! The variables that an expression evaluates before it does anything else.
//!
//! That it is sure to use a variable is not enough. In `(print("a"); x)`, evaluating `x` may print
//! too, or assign, or fail, so it cannot be moved to the front. A variable leads only if nothing that
//! could be observed, and no read of what it could change, comes before its first use.

use super::trivial::{is_harmless, is_value};
use crate::languages::csr::ir::{Expr, FunctionId, LocalId, Op, Passing, Program, Types};

/// In the order in which `expr` evaluates them.
pub(crate) fn leading(expr: &Expr, program: &Program) -> Vec<LocalId> {
    let mut scan = Scan { program, forced: Vec::new() };
    scan.expression(expr);
    scan.forced
}

/// Follows the evaluation. Each method gives `None` as soon as that does more than to evaluate
/// variables, which ends the scan.
#[derive(Clone)]
struct Scan<'a> {
    program: &'a Program,
    forced: Vec<LocalId>,
}

fn go_on_if(condition: bool) -> Option<()> {
    condition.then_some(())
}

impl Scan<'_> {
    fn expression(&mut self, expr: &Expr) -> Option<()> {
        match expr.op {
            _ if is_value(expr, self.program) => Some(()),
            Op::Local { local, .. } => self.force(local),
            Op::Let(variable) => self.let_form(variable, expr.operands()),
            Op::If => {
                let [condition, then, otherwise] = expr.operands();
                self.expression(condition)?;
                self.either(then, otherwise)
            }
            Op::And | Op::Or => {
                let [left, right] = expr.operands();
                self.expression(left)?;
                self.either(right, &Expr::leaf(Op::Nil, expr.mark))
            }
            Op::Sequence => self.sequence(expr),
            Op::While | Op::Call => {
                self.expression(&expr.operands[0])?;
                None
            }
            Op::Direct(callee) => self.call(callee, &expr.operands),
            _ => {
                for operand in &expr.operands {
                    self.expression(operand)?;
                }
                go_on_if(is_harmless(expr))
            }
        }
    }

    fn force(&mut self, id: LocalId) -> Option<()> {
        let local = &self.program.locals[id];
        go_on_if(local.passing != Passing::Afresh)?;
        if !self.forced.contains(&id) {
            self.forced.push(id);
        }
        // A later variable's evaluation could assign to it.
        go_on_if(!local.is_assigned)
    }

    fn sequence(&mut self, sequence: &Expr) -> Option<()> {
        let (last, statements) = sequence.split_last();
        for statement in statements {
            self.expression(statement)?;
            // Its halves would be evaluated next.
            go_on_if(!statement.types.may_be(Types::PAIR))?;
        }
        self.expression(last)
    }

    fn call(&mut self, callee: FunctionId, arguments: &[Expr]) -> Option<()> {
        for &position in &self.program.functions[callee].leading {
            self.expression(&arguments[position])?;
        }
        None
    }

    /// The value is evaluated where the body first uses the variable.
    fn let_form(&mut self, variable: LocalId, [value, body]: &[Expr; 2]) -> Option<()> {
        let mut inner = Scan { program: self.program, forced: Vec::new() };
        let end_of_body = inner.expression(body);
        for local in inner.forced {
            if local == variable {
                self.expression(value)?;
            } else {
                self.force(local)?;
            }
        }
        end_of_body
    }

    /// Keeps what both branches start with.
    fn either(&mut self, one: &Expr, other: &Expr) -> Option<()> {
        let mut other_scan = self.clone();
        let end_of_one = self.expression(one);
        let end_of_other = other_scan.expression(other);
        let are_alike = self.forced == other_scan.forced;
        let side_by_side = self.forced.iter().zip(&other_scan.forced);
        let common = side_by_side.take_while(|(one, other)| one == other).count();
        self.forced.truncate(common);
        end_of_one.and(end_of_other).and(go_on_if(are_alike))
    }
}
