//! Marks the thunks that are pure, and that will be needed unless the run fails first. Those are run
//! at once, so that a total which is built from calls or strings does not grow into a chain of thunks.
//! If one fails or takes too long, it stays a thunk, so a wrong guess here costs only time.
//!
//! ```text
//! #include std
//! stars(n, text) = n ? stars(n - 1, text + "*") : text;
//! stars(9, "")
//! ```
//! Before:
//! ```text
//! stars(__subtract(n, 1), delay(__add(text, "*"): string))
//! ```
//! After:
//! ```text
//! stars(__subtract(n, 1), ahead(__add(text, "*"): string))
//! ```

use crate::graph::Cycles;
use crate::languages::csr::analysis::Effects;
use crate::languages::csr::ir::{
    Cost, Expr, FunctionId, Gives, LocalId, Op, Program, Thunk, Types,
};
use crate::walk::{Tree, TreeMut};
use index_vec::{IndexVec, index_vec};
use std::collections::BTreeSet;

/// How often all functions are looked at. Each look follows a parameter one call further around a
/// recursion, and people write short ones.
const LOOKS: usize = 3;

/// Whether each variable is evaluated in each run of its function or `let` that gives a value.
type Needed = IndexVec<LocalId, bool>;

pub(super) fn run(program: &mut Program) {
    let is_needed = needed_variables(program);
    let effects = Effects::of(program);
    let component = Cycles::of(&program.calls()).component;
    for id in program.reachable.clone() {
        // A recursion through a thunk may take no stack, and would then take some.
        let recurs = |callee: FunctionId| component[callee] == component[id];
        program.with_body(id, |program, body| {
            body.rewrite(&mut |expr| {
                for (position, local) in receivers(expr, program).into_iter().enumerate() {
                    let value = &mut expr.operands[position];
                    if is_needed[local]
                        && matches!(value.op, Op::Delay(Thunk::Once))
                        && value.nodes().any(is_costly)
                        && !value.nodes().filter_map(Expr::callee).any(recurs)
                        && effects.is_pure(value, program)
                    {
                        value.op = Op::Delay(Thunk::Ahead);
                    }
                }
            });
        });
    }
}

/// Whether it may be too much for an attempt, which serves all else better.
fn is_costly(expr: &Expr) -> bool {
    match expr.op {
        Op::Direct(_) | Op::While => true,
        Op::Primitive(primitive) => {
            let is_on_text = expr.operands.iter().any(|operand| operand.types.may_be(Types::TEXT));
            let is_work =
                primitive.cost != Cost::Nothing && !matches!(primitive.gives, Gives::Half(_));
            is_work && (is_on_text || expr.types == Types::TEXT)
        }
        _ => false,
    }
}

/// The variables that get the first operands of `expr`.
fn receivers(expr: &Expr, program: &Program) -> Vec<LocalId> {
    match expr.op {
        Op::Direct(callee) => program.functions[callee].parameters.clone(),
        _ => expr.declared().to_vec(),
    }
}

fn needed_variables(program: &Program) -> Needed {
    // So a parameter that is passed on to itself counts as needed on that path.
    let mut is_needed = index_vec![true; program.locals.len()];
    for _ in 0..LOOKS {
        for &id in &program.reachable {
            let function = &program.functions[id];
            let needs = needs(&function.body, &mut is_needed, program);
            for parameter in &function.parameters {
                is_needed[*parameter] = needs.contains(parameter);
            }
        }
    }
    is_needed
}

/// The variables that are evaluated if `expr` gives a value. It notes those of the `let`s inside.
fn needs(expr: &Expr, is_needed: &mut Needed, program: &Program) -> BTreeSet<LocalId> {
    let mut operands: Vec<BTreeSet<LocalId>> =
        expr.operands.iter().map(|operand| needs(operand, is_needed, program)).collect();
    match expr.op {
        Op::Local { local, .. } | Op::Share { local, .. } => return BTreeSet::from([local]),
        Op::If => {
            operands[1] = &operands[1] & &operands[2];
            operands.truncate(2);
        }
        Op::And | Op::Or | Op::While | Op::Call => operands.truncate(1),
        Op::Pair => operands.clear(),
        Op::Let(variable) => is_needed[variable] = operands[1].contains(&variable),
        _ => {}
    }
    for (operand, local) in operands.iter_mut().zip(receivers(expr, program)) {
        if !is_needed[local] {
            operand.clear();
        }
    }
    operands.into_iter().flatten().collect()
}

#[cfg(test)]
mod tests {
    use crate::languages::csr::STAGES;
    use crate::languages::csr::passes::testing::assert_leaves_alone;

    #[test]
    fn the_example_holds() {
        STAGES.check_example(file!());
    }

    #[test]
    fn what_may_be_unused_or_observed_waits() {
        let functions =
            "late(a) = (print(0); a); maybe(a) = x ? a : 0; twice(s) = s + s; v := 0; v;";
        for use_ in [
            "maybe(twice(1))",
            "late(twice(random(2)))",
            "late(twice(v)); v := 1",
            "late(twice(x(1)))",
            "f(n) = n ? late(f(n - 1)) : 0; f(9)",
        ] {
            assert_leaves_alone("ahead", &format!("{functions} {use_}"));
        }
    }
}
