//! Marks the last use of each variable, where its text can be taken over instead of copied. A text
//! that grows in each round of a recursion then takes linear time in all.
//!
//! ```text
//! twice(x): x + x.
//! ```
//! ```text
//! x
//! x
//! ```
//! ```text
//! x
//! move x
//! ```

use crate::languages::redivider::ir::{Expr, Program, VariableId};
use crate::walk::TreeMut;
use index_vec::{IndexVec, index_vec};

pub(super) fn run(program: &mut Program) {
    for parser in &mut program.parsers {
        let is_live = index_vec![false; parser.variables.len()];
        Liveness { is_live, live: Vec::new() }.visit(&mut parser.body);
    }
}

/// Walks backward through a body. A variable is live if something later reads it.
struct Liveness {
    is_live: IndexVec<VariableId, bool>,
    /// The live variables, in the order in which they were found.
    live: Vec<VariableId>,
}

impl Liveness {
    fn visit(&mut self, expr: &mut Expr) {
        for read in expr.uses_mut().iter_mut().rev() {
            read.is_last = !self.is_live[read.variable];
            self.make_live(read.variable);
        }
        if let Expr::Choice(_) | Expr::Dispatch(_) = expr {
            return self.visit_alternatives(expr.parts_mut());
        }
        for part in expr.parts_mut().into_iter().rev() {
            self.visit(part);
        }
    }

    /// In `/a/ + x | /b/ + x` both uses are last ones: an alternative that has read a variable can no
    /// longer fail softly, so no other runs after it.
    fn visit_alternatives(&mut self, alternatives: Vec<&mut Expr>) {
        let live_after = self.live.len();
        let mut read_by_any = Vec::new();
        for alternative in alternatives {
            self.visit(alternative);
            for variable in self.live.split_off(live_after) {
                self.is_live[variable] = false;
                read_by_any.push(variable);
            }
        }
        for variable in read_by_any {
            self.make_live(variable);
        }
    }

    fn make_live(&mut self, variable: VariableId) {
        if !self.is_live[variable] {
            self.is_live[variable] = true;
            self.live.push(variable);
        }
    }
}

#[cfg(test)]
mod tests {
    use crate::languages::redivider::STAGES;

    #[test]
    fn the_example_holds() {
        STAGES.check_example(file!());
    }

    #[test]
    fn each_alternative_may_move_a_variable() {
        let after = STAGES.change("moves", "f(x): /a/ + x | /b/ + x.").after;
        assert_eq!(after.matches("move x").count(), 2, "{after}");
    }

    #[test]
    fn but_not_one_that_is_read_after_the_choice() {
        let after = STAGES.change("moves", "f(x): (/a/ + x | /b/ + x) + x.").after;
        assert_eq!(after.matches("move x").count(), 1, "{after}");
        assert!(after.ends_with("move x\n"), "{after}");
    }
}
