//! Cuts a long body into parts that are functions of their own, since rustc needs far more than
//! linear time for a long function. A variable that two parts share moves into the parser's frame.

use crate::languages::redivider::ir::{Alternative, Expr, Failure, Program, Role, Step};

/// In expressions.
const LARGEST_PART: usize = 64;
const LONGEST_UNCUT: usize = 3 * LARGEST_PART;

pub(super) fn run(program: &mut Program) {
    for parser in program.parsers.iter_mut().filter(|parser| parser.body.size() > LONGEST_UNCUT) {
        parser.body.rewrite(&mut |expr| {
            if own_size(expr) > LONGEST_UNCUT {
                cut(expr);
            }
        });
        let mut sharing =
            Sharing { homes: vec![0; parser.variables.len()], shared: Vec::new(), parts: 0 };
        sharing.visit(&mut parser.body, 0);
        for variable in sharing.shared {
            let variable = &mut parser.variables[variable];
            if variable.slot.is_none() {
                (variable.slot, variable.is_stretch) = (Some(parser.frame_size), false);
                parser.frame_size += 1;
            }
        }
    }
}

/// The size without what is in parts already.
fn own_size(expr: &mut Expr) -> usize {
    if let Expr::Part(_) = expr {
        1
    } else {
        1 + expr.parts_mut().into_iter().map(own_size).sum::<usize>()
    }
}

fn cut(expr: &mut Expr) {
    let part = |expr| Expr::Part(Box::new(expr));
    match expr {
        Expr::Sequence(steps) => {
            *steps = group(
                std::mem::take(steps),
                |step| &mut step.expr,
                |steps| {
                    let failure = if steps[0].failure == Failure::Soft {
                        Failure::Soft
                    } else {
                        Failure::Never
                    };
                    Step { expr: part(Expr::Sequence(steps)), role: Role::Append, failure }
                },
            );
        }
        Expr::Choice(alternatives) => {
            *alternatives = group(
                std::mem::take(alternatives),
                |each| &mut each.expr,
                |alternatives| Alternative {
                    span: alternatives[0].span,
                    expr: part(Expr::Choice(alternatives)),
                },
            );
        }
        _ => {
            for inner in expr.parts_mut() {
                if own_size(inner) > LARGEST_PART / 8 && !jumps(inner) {
                    *inner = part(inner.take());
                }
            }
        }
    }
}

/// A jump has to stay in the function that has the loop.
fn jumps(expr: &Expr) -> bool {
    expr.calls().iter().any(|call| call.is_jump)
}

/// Joins runs of `items` into parts.
fn group<T>(items: Vec<T>, expr: fn(&mut T) -> &mut Expr, join: impl Fn(Vec<T>) -> T) -> Vec<T> {
    let (mut grouped, mut run, mut size) = (Vec::new(), Vec::new(), 0);
    for mut item in items {
        let stays = jumps(expr(&mut item));
        if (stays || size >= LARGEST_PART) && !run.is_empty() {
            grouped.push(join(std::mem::take(&mut run)));
            size = 0;
        }
        if stays {
            grouped.push(item);
        } else {
            size += own_size(expr(&mut item));
            run.push(item);
        }
    }
    grouped.extend((!run.is_empty()).then(|| join(run)));
    grouped
}

struct Sharing {
    /// The part that binds each variable. The body itself, which has the parameters, is 0.
    homes: Vec<usize>,
    shared: Vec<usize>,
    parts: usize,
}

impl Sharing {
    fn visit(&mut self, expr: &mut Expr, part: usize) {
        let foreign = expr
            .uses_mut()
            .iter()
            .map(|read| read.variable)
            .filter(|&variable| self.homes[variable] != part);
        self.shared.extend(foreign);
        match expr {
            Expr::Part(inner) => {
                self.parts += 1;
                self.visit(inner, self.parts);
            }
            Expr::Sequence(steps) => {
                for step in steps {
                    self.visit(&mut step.expr, part);
                    if let Role::Bind(variable) = step.role {
                        self.homes[variable] = part;
                    }
                }
            }
            _ => expr.parts_mut().into_iter().for_each(|inner| self.visit(inner, part)),
        }
    }
}
