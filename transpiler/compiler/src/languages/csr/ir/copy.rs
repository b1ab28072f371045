//! Copying functions and expressions, with new variables for those that they declare.

use super::expr::{Expr, Op};
use super::ids::{FunctionId, LocalId, Variable};
use super::program::Program;
use crate::source::Span;
use std::collections::HashMap;

/// It copies inner functions too, so [`Program::all_within`] has to bound what it is given.
pub(crate) struct Copier<'a> {
    pub(crate) program: &'a mut Program,
    renamed: HashMap<LocalId, LocalId>,
    /// What stands in the copy for each read of a variable.
    pub(crate) values: HashMap<LocalId, Expr>,
    /// The call that the errors in a copy of a library's code blame.
    pub(crate) blamed: Option<Span>,
}

impl<'a> Copier<'a> {
    pub(crate) fn new(program: &'a mut Program) -> Self {
        Copier { program, renamed: HashMap::new(), values: HashMap::new(), blamed: None }
    }

    /// A new variable, which stands for `local` from now on.
    pub(crate) fn declare(&mut self, local: LocalId) -> LocalId {
        let copy = self.program.locals.push(self.program.locals[local].clone());
        self.renamed.insert(local, copy);
        copy
    }

    pub(crate) fn function(&mut self, id: FunctionId) -> FunctionId {
        let mut copy = self.program.functions[id].clone();
        for parameter in &mut copy.parameters {
            *parameter = self.declare(*parameter);
        }
        copy.body = self.expression(&copy.body);
        copy.is_library &= self.blamed.is_none();
        self.program.add_function(copy)
    }

    pub(crate) fn expression(&mut self, expr: &Expr) -> Expr {
        if let Some(value) = expr.local().and_then(|local| self.values.get(&local)).cloned() {
            return Copier::new(self.program).expression(&value);
        }
        let op = match (&expr.op, self.program.inner_function(expr)) {
            (Op::Closure(_), Some(inner)) => Op::Closure(self.function(inner)),
            (_, Some(part)) => Op::Direct(self.function(part)),
            (op, None) => self.operation(op),
        };
        let operands = expr.operands.iter().map(|operand| self.expression(operand)).collect();
        Expr { op, operands, mark: self.blamed.unwrap_or(expr.mark), ..*expr }
    }

    fn operation(&mut self, op: &Op) -> Op {
        let renamed = |local| self.renamed.get(&local).copied().unwrap_or(local);
        match *op {
            Op::Local { local, .. } => Op::read(renamed(local)),
            Op::Share { local, .. } => Op::share(renamed(local)),
            Op::Assign(Variable::Local(local), how) => {
                Op::Assign(Variable::Local(renamed(local)), how)
            }
            Op::Let(local) => Op::Let(self.declare(local)),
            Op::Try(ref locals) => Op::Try(locals.iter().map(|&each| self.declare(each)).collect()),
            ref other => other.clone(),
        }
    }
}
