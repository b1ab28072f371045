//! Text to tokens, under the directives met so far, and tokens to a tree, level by level.

mod directive;
mod leftover;
mod levels;
mod lexer;
mod literal;
mod operators;

use super::ast::{NodeId, Roles, Tree};
use crate::context::Context;
use crate::diagnostic::Rejected;
use crate::source::Span;
use std::rc::Rc;

/// A token, or what several have been reduced to.
#[derive(Clone)]
enum Item {
    Operand(NodeId),
    Operator(Rc<Roles>, Span),
}

pub(super) fn parse(context: &mut Context) -> Result<Tree, Rejected> {
    let (mut tree, items) = lexer::tokens(context);
    // Without a token that was refused, its neighbours would seem to be wrong too.
    context.report.check()?;
    tree.root = levels::Parser { tree: &mut tree, context }.expression(items)?;
    context.report.check()?;
    Ok(tree)
}

fn is_alpha(character: char) -> bool {
    character == '_' || character.is_alphabetic()
}

fn is_in_name(character: char) -> bool {
    is_alpha(character) || character.is_ascii_digit()
}

/// The longest start of `text` whose characters all `fit`.
fn run_of(text: &str, fit: impl Fn(char) -> bool) -> &str {
    &text[..text.len() - text.trim_start_matches(fit).len()]
}
