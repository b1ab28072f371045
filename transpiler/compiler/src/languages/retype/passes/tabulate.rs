//! Marks what is worth a table of results: a function of one small type that does real work, and
//! what a loop over characters adds for each.
//!
//! A table is filled as the program runs, so a function may fail or never end for some arguments.
//! A program with a log gets none, since a result from a table would leave the log out.
//!
//! ```text
//! <a-z A-Z> u: ^c A-Z: $c: `' x* t `$t x'
//! ^i $u q
//! ```
//!
//! ```text
//! function of $c: a-z
//! ```
//!
//! ```text
//! function of $c: a-z [tabulated]
//! ```

use crate::languages::retype::ir::{
    Effect, Expr, Iteration, Kind, LONGEST_TABLE_KEY, Loop, Program, Statement, Strategy,
};
use crate::languages::retype::types::{Count, Facts, Type, Types};
use crate::walk::{Tree, TreeMut};

/// A type with more values would mostly miss a table, which has some hundred entries. Single
/// characters pass anyway: a text uses few, however many its type allows.
const MOST_VALUES: u128 = 512;

pub(super) fn run(Program { main, types, variables, .. }: &mut Program) {
    if main.body.nodes().any(logs) {
        return;
    }
    main.body.rewrite(&mut |expr| match &mut expr.kind {
        Kind::Block(statements, _) => {
            for statement in statements {
                if let Statement::Function(function) = statement
                    && let [parameter] = function.lambda.parameters[..]
                    && let Type::Text(ty) = variables[parameter].ty
                    && is_small(types.facts(ty))
                    && function.lambda.body.nodes().any(is_costly)
                {
                    function.strategy = Strategy::Tabulated;
                }
            }
        }
        Kind::Loop(fold) if translates_characters(fold, types) => {
            fold.iteration = Iteration::Tabulated;
        }
        _ => {}
    });
}

fn logs(expr: &Expr) -> bool {
    let is_log =
        |statement: &Statement| matches!(statement, Statement::Log(..) | Statement::LogValue(..));
    expr.statements().iter().any(is_log)
}

fn is_small(facts: &Facts) -> bool {
    let fits_key = facts.most_bytes().is_some_and(|bytes| bytes <= LONGEST_TABLE_KEY as u64);
    let has_few_values = matches!(facts.count, Count::Last(last) if last < MOST_VALUES);
    facts.longest == Some(1) || (fits_key && has_few_values)
}

fn is_costly(expr: &Expr) -> bool {
    matches!(expr.kind, Kind::Loop(..) | Kind::Nth(..) | Kind::Call(..))
}

fn translates_characters(fold: &Loop, types: &Types) -> bool {
    if fold.iteration != Iteration::Pieces {
        return false;
    }
    let round = types.facts(types.rounds(fold.subject.ty).body);
    let step = &fold.steps[0];
    round.characters() == Some(1)
        && !round.is_constant
        && step.effect != Effect::Replace
        && !is_plain_write(&step.lambda.body)
}

/// Whether it is a few literals and variables. Writing those is no more work than looking up a
/// result of several bytes.
fn is_plain_write(expr: &Expr) -> bool {
    let is_atom = |part: &Expr| matches!(part.kind, Kind::Literal(_) | Kind::Variable(_));
    matches!(&expr.kind, Kind::Concat(parts) if parts.iter().all(is_atom))
}

#[cfg(test)]
mod tests {
    use crate::languages::retype::STAGES;

    #[test]
    fn the_example_holds() {
        STAGES.check_example(file!());
    }

    #[test]
    fn a_loop_that_adds_a_function_of_each_character_is_tabulated() {
        let change = STAGES.change("tabulate", "^i $i: `' .*a ^c `$a $c{2}'");
        assert!(change.after.contains("loop: [() (.* .{2})] [tabulated]"), "{}", change.after);
    }

    #[test]
    fn cheap_work_and_large_types_get_no_table() {
        STAGES.assert_unchanged("tabulate", "<a-z .*> f: ^c $c{2} ^i $f q");
        STAGES.assert_unchanged("tabulate", "<0-9{3} .*> f: ^n a*: $n ^i $f `123'");
        STAGES.assert_unchanged("tabulate", "^i $i: `' .*a ^c `$a $c ,'");
    }

    #[test]
    fn a_program_with_a_log_gets_no_table() {
        STAGES.assert_unchanged("tabulate", r"^i $i: `' .*a ^c `$a \LV $c{2}'");
    }
}
