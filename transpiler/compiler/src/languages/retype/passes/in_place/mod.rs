//! Has a loop that takes its value apart, and joins the pieces again, edit that value in place.
//!
//! The long pieces then stay where they are, and the runs in them are not read again. That holds
//! for the first colons on the value, also in a function that the step hands it to. Wherever else
//! the step uses the value, it gets all of it in one piece.
//!
//! ```text
//! ^i ()* u: `' $u: $i .* s
//!   [(a* 1 ; .*) .*] k: $s
//!   $k: ^m $m: ^l ^r `$l ; $r 1' ^o $o{1}
//! ```
//!
//! ```text
//! step of $s: .*
//! ```
//!
//! ```text
//! step of $s: .* [in place]
//! ```

mod usage;

use crate::languages::retype::analysis::{uses, uses_in, written_parts};
use crate::languages::retype::ir::{
    Argument, Effect, Expr, Kind, Lambda, Program, Statement, VariableId,
};
use crate::walk::TreeMut;
use std::collections::{HashMap, HashSet};
use usage::Usages;

struct Marker<'a> {
    usages: Usages<'a>,
    /// The functions that are handed a value to edit, each with the position of that argument.
    editors: HashMap<VariableId, usize>,
    passed_on: &'a mut HashSet<VariableId>,
}

/// The variables that stand for the value.
struct Names {
    first: VariableId,
    all: HashSet<VariableId>,
}

impl Names {
    fn of(first: VariableId) -> Self {
        Names { first, all: HashSet::from([first]) }
    }
}

pub(super) fn run(Program { main, types, variables, passed_on, .. }: &mut Program) {
    let usages = Usages::of(&main.body, types, variables);
    let mut marker = Marker { usages, editors: HashMap::new(), passed_on };
    // A function is called only after its definition, so going outward and backward meets each
    // call first.
    main.body.rewrite(&mut |expr| match &mut expr.kind {
        Kind::Loop(fold) => {
            for step in &mut fold.steps {
                let previous = step.previous();
                if step.effect == Effect::Replace
                    && marker.usages.of_variable(previous, &step.lambda.body).gains()
                {
                    step.effect = Effect::Edit;
                    marker.mark(&mut step.lambda.body, &mut Names::of(previous));
                }
            }
        }
        Kind::Block(statements, _) => {
            for statement in statements.iter_mut().rev() {
                if let Statement::Function(function) = statement
                    && let Some(&position) = marker.editors.get(&function.variable)
                {
                    let edited = function.lambda.parameters[position];
                    function.edited = Some(edited);
                    marker.mark(&mut function.lambda.body, &mut Names::of(edited));
                }
            }
        }
        _ => {}
    });
}

impl Marker<'_> {
    /// Marks the parts of the result `expr` that need the whole value.
    fn mark(&mut self, expr: &mut Expr, names: &mut Names) {
        if needs(expr, names) && !self.works_in_place(expr, names) {
            expr.kind = Kind::Whole(names.first, Box::new(expr.take()));
        }
    }

    fn works_in_place(&mut self, expr: &mut Expr, names: &mut Names) -> bool {
        match &mut expr.kind {
            Kind::Variable(_) => true,
            Kind::Concat(parts) => {
                parts.iter().all(|part| is_value(part, names) || !needs(part, names))
            }
            Kind::Block(statements, result)
                if !uses_in(statements).iter().any(|id| names.all.contains(id)) =>
            {
                self.mark(result, names);
                true
            }
            Kind::Select(subject, arms)
                if is_value(&subject.value, names) || !needs(&subject.value, names) =>
            {
                if is_value(&subject.value, names) {
                    names.all.extend(arms.iter().flat_map(|arm| &arm.lambda.parameters));
                }
                arms.iter_mut().for_each(|arm| self.mark(&mut arm.lambda.body, names));
                true
            }
            Kind::Split(subject, lambda) if is_value(&subject.value, names) => {
                // Its pieces borrow the value, so nothing else can have it.
                if needs(&lambda.body, names) {
                    return false;
                }
                self.passed_on.extend(only_written(lambda));
                true
            }
            Kind::Split(subject, lambda) if !needs(&subject.value, names) => {
                self.mark(&mut lambda.body, names);
                true
            }
            Kind::Call(callee, arguments) => self.can_hand_over(*callee, arguments, names),
            _ => false,
        }
    }

    fn can_hand_over(&mut self, callee: VariableId, arguments: &[Argument], names: &Names) -> bool {
        let mut needing = arguments.iter().enumerate().filter(|(_, argument)| match argument {
            Argument::Text(value) => needs(value, names),
            Argument::Lambda(lambda) => needs(&lambda.body, names),
            Argument::Forwarded(_) => false,
        });
        let (Some((position, Argument::Text(value))), None) = (needing.next(), needing.next())
        else {
            return false;
        };
        is_value(value, names)
            && self.usages.of_argument(callee, position).is_some()
            && *self.editors.entry(callee).or_insert(position) == position
    }
}

/// The parameters of `lambda` that it uses in no other way than as a part of its result.
fn only_written(lambda: &Lambda) -> impl Iterator<Item = VariableId> {
    let mut reads: HashMap<VariableId, usize> = HashMap::new();
    for variable in uses(&lambda.body) {
        *reads.entry(variable).or_default() += 1;
    }
    for variable in written_parts(&lambda.body).into_iter().filter_map(Expr::as_variable) {
        *reads.entry(variable).or_default() -= 1;
    }
    lambda
        .parameters
        .iter()
        .copied()
        .filter(move |id| reads.get(id).is_none_or(|&count| count == 0))
}

fn is_value(expr: &Expr, names: &Names) -> bool {
    expr.as_variable().is_some_and(|id| names.all.contains(&id))
}

fn needs(expr: &Expr, names: &Names) -> bool {
    uses(expr).any(|id| names.all.contains(&id))
}

#[cfg(test)]
mod tests {
    use crate::languages::retype::STAGES;

    #[test]
    fn the_example_holds() {
        STAGES.check_example(file!());
    }

    fn after(definitions: &str, step: &str) -> String {
        STAGES.change("in_place", &format!("{definitions} ^i ()* u: `' $u: $i .* s {step}")).after
    }

    const SWAP: &str = "[(.* ; .*) .*] k: $s $k: ^m $m: ^l ^r `$r ; $l' ^o $o";

    #[test]
    fn a_function_that_takes_the_value_apart_edits_it() {
        let after = after(&format!("<.* .*> f: ^s {SWAP}"), "$f $s");
        assert!(after.contains("[edits $s]") && after.contains("[in place]"), "{after}");
        assert!(!after.contains("[with all of"), "{after}");
    }

    #[test]
    fn the_value_is_whole_where_it_is_used_beside_its_pieces() {
        let after = after("", &SWAP.replace("$r ;", "$r $s"));
        assert_eq!(after.matches("[with all of $s]").count(), 1, "{after}");
    }

    #[test]
    fn a_piece_that_is_read_is_not_only_passed_on() {
        let after = after("", &SWAP.replace("$r ;", "$r $r{2}"));
        assert!(after.contains("[passes on $l]") && !after.contains("[passes on $r]"), "{after}");
    }

    #[test]
    fn a_queue_whose_piece_is_joined_elsewhere_is_extended_as_before() {
        let after = after("", "[(a .*) .*] k: $s $k: ^m $m: ^r .* t: `$r b' $t ^o $o");
        assert!(!after.contains("[in place]"), "{after}");
    }
}
