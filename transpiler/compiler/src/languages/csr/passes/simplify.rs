//! A pair that is evaluated completely as soon as it is made needs no thunks, and as a statement it
//! need not be made at all. Nor need a statement that is a literal.
//!
//! ```text
//! #include std
//! (print(1), print(2));
//! p := (x, y)
//! ```
//! Before:
//! ```text
//! pair(__print(complete(1)), __print(complete(2)))
//! @p := complete(pair(@x, @y))
//! ```
//! After:
//! ```text
//! __print(1)
//! __print(2)
//! @p := eager_pair(complete(@x), complete(@y))
//! ```

use crate::bug::OrBug;
use crate::languages::csr::ir::{Expr, Op, Program};
use std::mem::take;

pub(super) fn run(program: &mut Program) {
    program.rewrite(|expr, _| match expr.op {
        Op::Complete => {
            let [operand] = expr.operands_mut();
            complete(operand);
            *expr = operand.take();
        }
        Op::Sequence => flatten(expr),
        Op::While => {
            // The body is a statement.
            let [_, body] = expr.operands_mut();
            body.wrap(Op::Sequence, Vec::new());
            body.operands.push(Expr::leaf(Op::Nil, body.mark));
            body.types = Op::Nil.widest_types();
            flatten(body);
        }
        Op::Primitive(primitive) if primitive.name == "modulo" => {
            // A format evaluates its value completely.
            if let [Expr { op: Op::Text(_), .. }, value] = expr.operands_mut() {
                complete(value);
            }
        }
        _ => {}
    });
}

/// Makes `expr` evaluate its value completely.
fn complete(expr: &mut Expr) {
    if let Op::Pair = expr.op {
        expr.op = Op::EagerPair;
        for half in &mut expr.operands {
            complete(half);
        }
    } else if !expr.is_literal() {
        expr.wrap(Op::Complete, Vec::new());
    }
}

fn flatten(sequence: &mut Expr) {
    let last = sequence.operands.pop().or_bug("a sequence has a last operand");
    for statement in take(&mut sequence.operands) {
        append(statement, &mut sequence.operands);
    }
    if sequence.operands.is_empty() {
        *sequence = last;
    } else {
        sequence.operands.push(last);
    }
}

fn append(statement: Expr, statements: &mut Vec<Expr>) {
    if let Op::Pair | Op::Sequence = statement.op {
        for operand in statement.operands {
            append(operand, statements);
        }
    } else if !statement.is_literal() {
        statements.push(statement);
    }
}

#[cfg(test)]
mod tests {
    use crate::languages::csr::STAGES;
    use crate::languages::csr::passes::testing::assert_shows;

    #[test]
    fn the_example_holds() {
        STAGES.check_example(file!());
    }

    #[test]
    fn a_pair_that_is_only_given_back_stays_lazy() {
        assert_shows("simplify", "print(0); (x, y)", " pair(@x, @y)");
    }

    #[test]
    fn only_a_literal_format_is_known_to_evaluate_its_value() {
        assert_shows("simplify", "\"%d%d\" % (1, 2)", "__modulo(\"%d%d\", eager_pair(1, 2))");
        assert_shows("simplify", "x % (1, 2)", "__modulo(@x, pair(1, 2))");
    }
}
