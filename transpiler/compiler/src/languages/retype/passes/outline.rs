//! Cuts large expressions into several Rust functions, since rustc's time grows faster than the size
//! of a function. The emitter does the same for long blocks and long alternatives.

use crate::languages::retype::ast::{Expr, Kind, Program, Statement};

/// The most parts, statements or options that one Rust function gets of a list.
pub(crate) const LONGEST_LIST: usize = 32;
/// An expression with more nodes than this gives up its larger parts.
const HEAVIEST: usize = 120;
/// A part with fewer nodes than this is no more code than the call that would replace it.
const LIGHTEST: usize = 6;

pub(super) fn run(program: &mut Program) {
    shrink(&mut program.main.body);
}

/// Gives the number of nodes that stay in the function around `expr`.
fn shrink(expr: &mut Expr) -> usize {
    if let Kind::Concat(parts) = &mut expr.kind {
        while parts.len() > LONGEST_LIST {
            *parts = parts.chunks_mut(LONGEST_LIST).map(group).collect();
        }
    }
    let mut parts: Vec<(&mut Expr, usize)> = Vec::new();
    for part in inline_parts(expr) {
        let weight = shrink(part);
        parts.push((part, weight));
    }
    let mut total = 1 + parts.iter().map(|part| part.1).sum::<usize>();
    parts.sort_by_key(|part| std::cmp::Reverse(part.1));
    for (part, weight) in parts {
        if total > HEAVIEST && weight >= LIGHTEST {
            part.kind = Kind::Outlined(Box::new(part.take()));
            total -= weight - 1;
        }
    }
    total
}

fn group(parts: &mut [Expr]) -> Expr {
    let (ty, span) = (parts[0].ty, parts[0].span.to(parts[parts.len() - 1].span));
    Expr { kind: Kind::Concat(parts.iter_mut().map(Expr::take).collect()), ty, span }
}

/// The parts of `expr`, but for the functions that it defines, which are shrunk on their own.
fn inline_parts(expr: &mut Expr) -> Vec<&mut Expr> {
    let mut is_function = Vec::new();
    if let Kind::Block(statements, _) = &expr.kind {
        is_function.extend(statements.iter().filter_map(|statement| match statement {
            Statement::Let(..) => Some(false),
            Statement::Function(..) => Some(true),
            _ => None,
        }));
    }
    let mut is_function = is_function.into_iter();
    let mut parts = expr.children_mut();
    parts.retain_mut(|part| is_function.next().filter(|&is| is).map(|_| shrink(part)).is_none());
    parts
}
