//! Moves pieces of a large function into functions of their own, since rustc's time grows faster
//! than a function's size. Each `[]` below is three expressions, so these lines are just too many.
//!
//! ```text
//! #include std
//! x[][][][][][][][][][][][][][][][][][][][][][][][][][][][][][][][][][];
//! x[][][][][][][][][][][][][][][][][][][][][][][][][][][][][][][][][][];
//! x[][][][][][][][][][][][][][][][][][][][][][][][][][][][][][][][][][];
//! x[][][][][][][][][][][][][][][][][][][][][][][][][][][][][][][][][][];
//! x[][][][][][][][][][][][][][][][][][][][][][][][][][][][][][][][][][]
//! ```
//! Before:
//! ```text
//! program()
//!   sequence
//!     __index
//! ```
//! After:
//! ```text
//! program()
//!   sequence
//!     program.part()
//!     __index
//! ```

use crate::bug::OrBug;
use crate::languages::csr::ir::{Expr, FunctionId, Op, Program};
use crate::outline::{Outliner, outline, shorten_list};
use crate::walk::Tree;

pub(super) fn run(program: &mut Program) {
    for owner in program.reachable.clone() {
        program.with_body(owner, |program, body| {
            if body.size() > Parts::LARGEST {
                outline(body, &mut Parts { program, owner });
            }
        });
    }
}

struct Parts<'a> {
    program: &'a mut Program,
    owner: FunctionId,
}

impl Outliner for Parts<'_> {
    type Node = Expr;

    /// It guards against the build time of a function with thousands of statements. The value only
    /// has to be above what people write in a hot loop, since a part costs a call and boxes.
    const LARGEST: usize = 500;

    /// Groups the statements of a sequence, so that a group of average ones just fits a part.
    fn shorten(&mut self, expr: &mut Expr) {
        if !matches!(expr.op, Op::Sequence) {
            return;
        }
        let size = expr.size();
        if size <= Self::LARGEST {
            return;
        }
        let average = size.div_ceil(expr.operands.len());
        // A group has two expressions of its own.
        let longest = ((Self::LARGEST - 2) / average).max(2);
        let last = expr.operands.pop().or_bug("a sequence has a last operand");
        shorten_list(&mut expr.operands, longest, &|_| false, &mut group);
        expr.operands.push(last);
    }

    fn move_out(&mut self, expr: &mut Expr) -> bool {
        self.program.move_to_part(expr, self.owner);
        true
    }
}

/// One statement that evaluates each of `statements` completely.
fn group(mut statements: Vec<Expr>) -> Expr {
    let span = statements[0].span.to(statements[statements.len() - 1].span);
    statements.push(Expr::leaf(Op::Nil, span));
    Expr::new(Op::Sequence, statements, span)
}

#[cfg(test)]
mod tests {
    use crate::languages::csr::STAGES;
    use crate::languages::csr::passes::testing::{after, assert_leaves_alone};

    #[test]
    fn the_example_holds() {
        STAGES.check_example(file!());
    }

    #[test]
    fn a_function_of_ordinary_size_stays_whole() {
        assert_leaves_alone("outline", &"x := x + 1;".repeat(90));
    }

    #[test]
    fn many_small_statements_share_a_few_parts() {
        let listing = after("outline", &"x := x + 1;".repeat(1000));
        let parts = listing.lines().filter(|line| line.starts_with("program.part")).count();
        assert!((9..=11).contains(&parts), "{parts}");
    }
}
