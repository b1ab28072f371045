//! Marks the functions whose result a loop only writes to its buffer. Each gets a second
//! form that writes there itself, which spares an allocation and a copy in each round.
//!
//! ```text
//! <.* .*> f: ^x `$x{2} ;'
//! ^i .{1,2}* p: $i $p: `' .* a ^r `$a $f $r'
//! ```
//!
//! ```text
//! function of $x: .*
//! ```
//!
//! ```text
//! function of $x: .* [written through]
//! ```

use crate::languages::retype::analysis::{can_have_forms, written_parts};
use crate::languages::retype::ir::{
    Effect, Expr, Iteration, Kind, Program, Statement, Strategy, VariableId,
};
use crate::walk::TreeMut;
use std::collections::HashSet;

pub(super) fn run(program: &mut Program) {
    let mut written = HashSet::new();
    // A function is called only after its definition, so going outward and backward meets each
    // call first.
    program.main.body.rewrite(&mut |expr| match &mut expr.kind {
        Kind::Loop(fold) if fold.iteration != Iteration::Tabulated => {
            for step in &fold.steps {
                if step.effect != Effect::Replace {
                    find_written(&step.lambda.body, &mut written);
                }
            }
        }
        Kind::Block(statements, _) => {
            for statement in statements.iter_mut().rev() {
                if let Statement::Function(function) = statement
                    && written.contains(&function.variable)
                    && function.strategy == Strategy::Plain
                    && can_have_forms(&function.lambda.body)
                {
                    function.strategy = Strategy::WrittenThrough;
                    find_written(&function.lambda.body, &mut written);
                }
            }
        }
        _ => {}
    });
}

/// Adds the functions whose results become a part of the value of `expr` as they are.
fn find_written(expr: &Expr, written: &mut HashSet<VariableId>) {
    for part in written_parts(expr) {
        if let Kind::Call(callee, _) = part.kind {
            written.insert(callee);
        }
    }
}

#[cfg(test)]
mod tests {
    use crate::languages::retype::STAGES;

    #[test]
    fn the_example_holds() {
        STAGES.check_example(file!());
    }

    const LOOP: &str = "^i .{1,2}* p: $i $p: `' .*a ^r";

    #[test]
    fn a_result_that_is_looked_at_is_not_written() {
        let source = format!("<.* .*> f: ^x $x{{2}} {LOOP} `$a $f{{2}} $r'");
        STAGES.assert_unchanged("write_through", &source);
    }

    #[test]
    fn a_function_with_functions_in_it_keeps_one_form() {
        let source = format!("<.* .*> f: ^x <.* .*> g: ^y $y{{2}} $g $x {LOOP} `$a $f $r'");
        STAGES.assert_unchanged("write_through", &source);
    }
}
