//! Passes a function as it is, in place of a lambda that only hands its parameters on to it.
//!
//! Lowering wraps each function that is an argument in such a lambda, to have a place for checks.
//! One that has none left would show in a trace as a call that the program does not have.
//!
//! ```text
//! <<.* .*> .*> a: ^f $f x
//! <.* .*> d: ^x $x{2}
//! ^i $a $d
//! ```
//!
//! ```text
//! call $a: .*
//!   function of $_5: .*
//!     call $d: .*
//!       $_5: .*
//! ```
//!
//! ```text
//! call $a: .*
//!   $d: <.* .*>
//! ```

use crate::languages::retype::ir::{Argument, Kind, Lambda, Program, VariableId};
use crate::walk::TreeMut;

pub(super) fn run(program: &mut Program) {
    program.main.body.rewrite(&mut |expr| {
        let Kind::Call(_, arguments) = &mut expr.kind else { return };
        for argument in arguments {
            if let Argument::Lambda(lambda) = argument
                && let Some(function) = wrapped_function(lambda)
            {
                *argument = Argument::Forwarded(function);
            }
        }
    });
}

/// The function that `lambda` only passes its parameters on to.
fn wrapped_function(lambda: &Lambda) -> Option<VariableId> {
    let Kind::Call(callee, arguments) = &lambda.body.kind else { return None };
    if arguments.len() != lambda.parameters.len() || lambda.parameters.contains(callee) {
        return None;
    }
    for (argument, &parameter) in arguments.iter().zip(&lambda.parameters) {
        let is_parameter = match argument {
            Argument::Text(value) => value.is_variable(parameter),
            Argument::Forwarded(function) => *function == parameter,
            Argument::Lambda(_) => false,
        };
        if !is_parameter {
            return None;
        }
    }
    Some(*callee)
}

#[cfg(test)]
mod tests {
    use crate::languages::retype::STAGES;

    #[test]
    fn the_example_holds() {
        STAGES.check_example(file!());
    }

    #[test]
    fn a_lambda_that_reorders_or_checks_stays() {
        let functions = "<<.* .* .*> .*> a: ^f $f x y <.* a* .*> d: ^x ^y $x{2}";
        STAGES.assert_unchanged("forward", &format!("\\Vretype2d\n{functions} ^i $a $d"));
        let functions = "<<.* .* .*> .*> a: ^f $f x y <.* .* .*> d: ^x ^y $x{2}";
        STAGES.assert_unchanged("forward", &format!("{functions} ^i $a ^x ^y $d $y $x"));
    }
}
