//! Finds the steps that only add to one end of a loop's value, and leaves just what they add. Their
//! rounds then write into one buffer, with no value in between.
//!
//! ```text
//! ^i $i: `' .* r ^c `$c $r'
//! ```
//!
//! ```text
//! step of $r: .*, $c: .
//!   concatenate: (. .*)
//!     $c: .
//!     $r: .*
//! ```
//!
//! ```text
//! step of $r: .*, $c: . [prepends]
//!   $c: .
//! ```

use crate::languages::retype::analysis::uses;
use crate::languages::retype::ir::{Effect, Expr, Kind, Program, Step};
use crate::walk::TreeMut;

pub(super) fn run(Program { main, types, .. }: &mut Program) {
    main.body.rewrite(&mut |expr| {
        // A loop to a fixed point compares whole values.
        if let Kind::Loop(fold) = &mut expr.kind
            && !types.has_fixed_points(fold.subject.ty)
        {
            for step in &mut fold.steps {
                gather(step);
            }
        }
    });
}

fn gather(step: &mut Step) {
    let previous = step.previous();
    let uses = uses(&step.lambda.body).filter(|&used| used == previous).count();
    let mut results = Vec::new();
    find_results(&mut step.lambda.body, &mut results);
    // Each result needs one use, so any further one looks at the value.
    if uses != results.len() {
        return;
    }
    for effect in [Effect::Append, Effect::Prepend] {
        if results.iter_mut().all(|result| kept_end(result, effect).is_variable(previous)) {
            for result in results {
                kept_end(result, effect).take();
                result.fold();
            }
            step.effect = effect;
            return;
        }
    }
}

/// The expressions that can give the value of `expr`.
fn find_results<'a>(expr: &'a mut Expr, results: &mut Vec<&'a mut Expr>) {
    match expr.kind {
        Kind::Block(_, ref mut result) => find_results(result, results),
        Kind::Split(_, ref mut lambda) => find_results(&mut lambda.body, results),
        Kind::Select(_, ref mut arms) => {
            for arm in arms {
                find_results(&mut arm.lambda.body, results);
            }
        }
        _ => results.push(expr),
    }
}

/// The part of `result` where the previous value stands if the step has `effect`.
fn kept_end(result: &mut Expr, effect: Effect) -> &mut Expr {
    if !matches!(&result.kind, Kind::Concat(parts) if !parts.is_empty()) {
        return result;
    }
    let mut parts = result.parts_mut();
    let position = if effect == Effect::Append { 0 } else { parts.len() - 1 };
    parts.swap_remove(position)
}

#[cfg(test)]
mod tests {
    use crate::languages::retype::STAGES;

    #[test]
    fn the_example_holds() {
        STAGES.check_example(file!());
    }

    #[test]
    fn a_step_that_does_more_with_the_value_stays() {
        STAGES.assert_unchanged("gather", "^i $i: `' .*a ^c `$c $a $c'");
        STAGES.assert_unchanged("gather", "^i $i: `' .*a ^c `$a $c $a'");
        STAGES.assert_unchanged("gather", "^i $i: `' .*a ^c [x .] k: $c $k: `$a x' ^o `$o $a'");
        STAGES.assert_unchanged("gather", "\\Vretype2d\n^i $i: `' x*a ^c `$a $c'");
    }

    #[test]
    fn a_loop_to_a_fixed_point_stays() {
        STAGES.assert_unchanged("gather", "^i .?* u: $i $u: `' .*a ^c `$a $c'");
    }
}
