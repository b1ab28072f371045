//! Builds no result that nobody uses. Each parser gets a variant that only consumes, and a variable
//! or a parameter that is never read is dropped. A part whose result is just what it consumes runs
//! in that way too, and is then copied at once.

use crate::graph;
use crate::languages::redivider::ir::{Expr, Parser, Program, Role};

pub(super) fn run(program: &mut Program) {
    let count = program.parsers.len();
    let verbatim =
        program.solve(vec![true; count], |parser, parsers| is_verbatim(&parser.body, parsers));
    let unread = program.parsers.iter().map(|_| [Vec::new(), Vec::new()]).collect();
    let parameters = program.solve(unread, |parser, parameters| {
        [false, true].map(|builds| variant(parser, builds, &verbatim, parameters).parameters)
    });
    let variants = [true, false]
        .into_iter()
        .flat_map(|builds| program.parsers.iter().map(move |parser| (parser, builds)));
    program.parsers =
        variants.map(|(parser, builds)| variant(parser, builds, &verbatim, &parameters)).collect();
    remove_uncalled_variants(program, count);
}

/// Whether the result of `expr` is the text that it consumes.
fn is_verbatim(expr: &Expr, parsers: &[bool]) -> bool {
    match expr {
        Expr::Text(text) => text.is_empty(),
        Expr::Consumed(_) => true,
        Expr::Call(call) => parsers[call.parser],
        Expr::Choice(alternatives) => {
            alternatives.iter().all(|each| is_verbatim(&each.expr, parsers))
        }
        Expr::Sequence(steps) => steps.iter().all(|step| match step.role {
            Role::Append => is_verbatim(&step.expr, parsers),
            Role::Discard | Role::Bind(_) => matches!(step.expr, Expr::Passed(_)),
        }),
        _ => false,
    }
}

/// `parameters` has, for each parser, those that it reads when it builds no result and when it does.
fn variant(
    parser: &Parser,
    builds_result: bool,
    verbatim: &[bool],
    parameters: &[[Vec<usize>; 2]],
) -> Parser {
    let mut variant = Parser { builds_result, ..parser.clone() };
    if builds_result
        && verbatim[parser.declaration]
        && !matches!(parser.body, Expr::Consumed(_) | Expr::Text(_))
    {
        variant.body =
            Expr::Consumed(Box::new(Expr::call(parser.declaration, parser.parameters.clone())));
        variant.counts_steps = false;
    }
    let mut specializer =
        Specializer { verbatim, parameters, is_read: vec![false; parser.variables.len()] };
    specializer.expr(&mut variant.body, builds_result);
    // An argument that only ever grows should end at the memory limit, and not loop for ever.
    let keeps_all = builds_result && variant.counts_steps;
    variant.parameters.retain(|&parameter| keeps_all || specializer.is_read[parameter]);
    variant
}

struct Specializer<'a> {
    verbatim: &'a [bool],
    parameters: &'a [[Vec<usize>; 2]],
    is_read: Vec<bool>,
}

impl Specializer<'_> {
    fn expr(&mut self, expr: &mut Expr, builds: bool) {
        if builds && matches!(expr, Expr::Choice(_) | Expr::Sequence(_)) {
            self.copy_if_verbatim(expr);
        }
        match expr {
            Expr::Text(_) | Expr::Variable(_) if !builds => *expr = Expr::EMPTY,
            Expr::Variable(read) => self.is_read[read.variable] = true,
            Expr::Consumed(inner) => {
                self.expr(inner, false);
                if !builds {
                    *expr = inner.take();
                }
            }
            Expr::Call(call) => {
                let passed = &self.parameters[call.parser][usize::from(builds)];
                call.arguments =
                    passed.iter().map(|&parameter| call.arguments[parameter]).collect();
                call.arguments.iter().for_each(|argument| self.is_read[argument.variable] = true);
                call.parser += if builds { 0 } else { self.verbatim.len() };
            }
            // Backward, so that a variable's readers come before its binding.
            Expr::Sequence(steps) => {
                for step in steps.iter_mut().rev() {
                    match step.role {
                        Role::Bind(variable) if self.is_read[variable] => {
                            self.copy_if_verbatim(&mut step.expr)
                        }
                        Role::Append if builds => {}
                        _ => step.role = Role::Discard,
                    }
                    self.expr(&mut step.expr, step.role != Role::Discard);
                }
            }
            Expr::Within(within) => {
                self.expr(&mut within.input, true);
                self.expr(&mut within.parser, builds);
            }
            _ => expr.parts_mut().into_iter().for_each(|part| self.expr(part, builds)),
        }
    }

    fn copy_if_verbatim(&self, expr: &mut Expr) {
        let is_compound = match expr {
            Expr::Sequence(steps) => steps.iter().any(|step| step.role == Role::Append),
            _ => matches!(expr, Expr::Choice(_) | Expr::Call(_)),
        };
        if is_compound && is_verbatim(expr, self.verbatim) {
            *expr = Expr::Consumed(Box::new(expr.take()));
        }
    }
}

fn remove_uncalled_variants(program: &mut Program, declared: usize) {
    let callees = program.callees();
    let mut is_called = vec![false; callees.len()];
    (0..declared).for_each(|root| graph::visit(&callees, root, &mut is_called, &mut Vec::new()));
    let kept: Vec<usize> = (0..callees.len()).filter(|&index| is_called[index]).collect();
    let mut flags = is_called.into_iter();
    program.parsers.retain(|_| flags.next() == Some(true));
    for parser in &mut program.parsers {
        parser.body.rewrite(&mut |expr| {
            if let Expr::Call(call) = expr {
                call.parser = kept.partition_point(|&index| index < call.parser);
            }
        });
    }
}
