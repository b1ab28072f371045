//! Copies a function for the closure or the function that it is given, which it then calls directly.
//! What the closure captures becomes further arguments.
//!
//! ```text
//! #include std
//! twice(f, x) = f(f(x));
//! let(step, 3, twice(fn(n, n + step), 1))
//! ```
//! Before:
//! ```text
//! twice(closure program.fn, 1)
//! ```
//! After:
//! ```text
//! twice#2(step, 1)
//! ```

mod known;

use super::resolve_globals::call_directly;
use crate::languages::csr::ir::{Copier, Expr, FunctionId, LocalId, MAIN, Op, Program};
use crate::source::Span;
use known::{Known, Target};
use std::collections::{HashMap, HashSet};
use std::mem::take;

/// In expressions. It guards against bloat, and what people pass functions to is smaller.
const LARGEST_COPY: usize = 300;
/// In expressions, beyond the program's own size. It ends a recursion that keeps making closures.
const MOST_GROWTH: usize = 3000;

/// What a copy is made for.
#[derive(Eq, Hash, PartialEq)]
struct Purpose {
    function: FunctionId,
    /// By the position of the argument.
    targets: Vec<Option<Target>>,
    blamed: Option<Span>,
}

struct Specializer<'a> {
    program: &'a mut Program,
    copies: HashMap<Purpose, FunctionId>,
    /// How many more expressions may be copied.
    allowance: usize,
    is_in_library: bool,
}

pub(super) fn run(program: &mut Program) {
    let allowance = program.expressions().count() + MOST_GROWTH;
    let mut specializer =
        Specializer { program, copies: HashMap::new(), allowance, is_in_library: false };
    // Only what is still used is looked at, so an original does not get copies of its own.
    let mut waiting = vec![MAIN];
    let mut seen = HashSet::from([MAIN]);
    while let Some(id) = waiting.pop() {
        // The old body stays in the program meanwhile, since it may be copied.
        let mut body = specializer.program.functions[id].body.clone();
        specializer.is_in_library = specializer.program.functions[id].is_library;
        specializer.expression(&mut body);
        let used = specializer.program.functions_used_by(&body);
        waiting.extend(used.into_iter().filter(|&function| seen.insert(function)));
        specializer.program.functions[id].body = body;
    }
}

impl Specializer<'_> {
    fn expression(&mut self, expr: &mut Expr) {
        if let Op::Call = expr.op {
            self.call_of_value(expr);
        }
        if let Op::Direct(callee) = expr.op {
            self.direct_call(callee, expr);
        }
        if let Op::Let(variable) = expr.op
            && self.substitute(variable, expr)
        {
            return self.expression(expr);
        }
        for operand in &mut expr.operands {
            self.expression(operand);
        }
    }

    fn call_of_value(&mut self, call: &mut Expr) {
        if let Op::Closure(closure) = call.operands[0].op
            && self.program.functions[closure].arity() == call.operands.len() - 1
            && let Some(known) = self.known(&call.operands[0])
            && let Target::Lifted(function) = known.target
        {
            call.operands.splice(..1, known.captured_values(call.mark));
            call.op = Op::Direct(function);
        }
        if let Op::Call = call.op {
            call_directly(call, self.program);
        }
    }

    /// Replaces a `let` of a function by its body, with the function in the place of the variable.
    fn substitute(&mut self, variable: LocalId, expr: &mut Expr) -> bool {
        let [value, body] = expr.operands();
        let Some(known) = self.known_for(variable, body, value) else { return false };
        let value = known.as_value(value.mark, self.program);
        let mut copier = Copier::new(self.program);
        copier.values.insert(variable, value);
        *expr = copier.expression(body);
        true
    }

    fn direct_call(&mut self, callee: FunctionId, call: &mut Expr) {
        let is_function =
            |argument: &Expr| matches!(argument.op, Op::Closure(_) | Op::Functions(_));
        if !call.operands.iter().any(is_function) || self.program.functions[callee].is_primitive() {
            return;
        }
        let function = self.program.functions[callee].clone();
        let mut knowns = Vec::new();
        for (&parameter, argument) in function.parameters.iter().zip(&call.operands) {
            // Each copy would have a new closure to pass on.
            let is_its_own = matches!(argument.op, Op::Closure(closure)
                if function.span.contains(self.program.functions[closure].span));
            let known = (!is_its_own).then(|| self.known_for(parameter, &function.body, argument));
            knowns.push(known.flatten());
        }
        if knowns.iter().all(Option::is_none) {
            return;
        }
        let blamed = (function.is_library && !self.is_in_library).then_some(call.mark);
        call.op = Op::Direct(self.copy_for(callee, &knowns, blamed));
        for (argument, known) in take(&mut call.operands).into_iter().zip(knowns) {
            match known {
                Some(known) => call.operands.extend(known.captured_values(argument.mark)),
                None => call.operands.push(argument),
            }
        }
    }

    /// The function that `value` is, if it is worth a copy of `body`, where it is `variable`.
    fn known_for(&mut self, variable: LocalId, body: &Expr, value: &Expr) -> Option<Known> {
        if !matches!(value.op, Op::Closure(_) | Op::Functions(_)) {
            return None;
        }
        let all = self.program.all_within(body, LARGEST_COPY)?;
        let is_variable = |expr: &Expr| expr.local() == Some(variable);
        let may_call_it = |expr: &&Expr| match expr.op {
            Op::Call => is_variable(&expr.operands[0]),
            Op::Direct(callee) => {
                expr.operands.iter().any(is_variable)
                    && !self.program.functions[callee].is_primitive()
            }
            _ => false,
        };
        if !self.program.locals[variable].is_stable() || !all.iter().any(may_call_it) {
            return None;
        }
        self.allowance = self.allowance.checked_sub(all.len())?;
        self.known(value)
    }

    fn known(&mut self, value: &Expr) -> Option<Known> {
        Known::of(value, LARGEST_COPY, &mut self.allowance, self.program)
    }

    fn copy_for(
        &mut self,
        function: FunctionId,
        knowns: &[Option<Known>],
        blamed: Option<Span>,
    ) -> FunctionId {
        let targets = knowns.iter().map(|known| known.as_ref().map(|known| known.target)).collect();
        let make = || copy(function, knowns, blamed, self.program);
        *self.copies.entry(Purpose { function, targets, blamed }).or_insert_with(make)
    }
}

/// A copy of `function` that takes what each of `knowns` captures in its place.
fn copy(
    function: FunctionId,
    knowns: &[Option<Known>],
    blamed: Option<Span>,
    program: &mut Program,
) -> FunctionId {
    let original = &program.functions[function];
    let parameters = original.parameters.clone();
    let span = original.span;
    let mut copier = Copier::new(program);
    copier.blamed = blamed;
    let mut received = Vec::new();
    for (parameter, known) in parameters.into_iter().zip(knowns) {
        let inside = known.as_ref().map(|known| known.with_new_variables(copier.program));
        if let Some(inside) = &inside {
            copier.values.insert(parameter, inside.as_value(span, copier.program));
        }
        received.push(inside.map(|inside| inside.captured));
    }
    let copy = copier.function(function);
    let parameters = &mut program.functions[copy].parameters;
    let replaced = take(parameters).into_iter().zip(received);
    parameters.extend(replaced.flat_map(|(own, captured)| captured.unwrap_or_else(|| vec![own])));
    copy
}

#[cfg(test)]
mod tests {
    use crate::languages::csr::STAGES;
    use crate::languages::csr::passes::testing::{after, assert_leaves_alone};

    const EACH: &str = "each(f, n) = n ? (f(n); each(f, n - 1)) : 0;";

    #[test]
    fn the_example_holds() {
        STAGES.check_example(file!());
    }

    #[test]
    fn nested_loops_and_known_functions_leave_no_call_of_a_value() {
        for use_ in [
            "each(fn(y, each(fn(x, print(x * y)), 3)), 3)",
            "each(print, 3)",
            "let(show, fn(x, print(x)), (show(0); each(show, 3)))",
        ] {
            let listing = after("reachable", &format!("{EACH} {use_}"));
            assert!(!listing.contains("call(") && !listing.contains("closure"), "{listing}");
        }
    }

    #[test]
    fn a_closure_that_shares_a_changing_variable_stays_one() {
        let source = format!("{EACH} let(sum, 0, (each(fn(n, sum := sum + n), 3); sum))");
        assert_leaves_alone("specialize", &source);
    }

    #[test]
    fn a_recursion_that_wraps_its_closure_is_copied_once() {
        let source = "f(k, n) = n ? f(fn(x, k(x + 1)), n - 1) : k(0); f(abs, 9)";
        let listing = after("reachable", source);
        assert!(listing.contains("f#2(") && !listing.contains("f#3("), "{listing}");
    }
}
