//! Colours, names and operators, for an editor.

mod globals;
mod names;
mod operators;

use super::ast::{Kind, Program};
use super::{check, parse};
use crate::context::Context;
use crate::editor::{Category, Comments, Description, Word};
use crate::source::Sources;

const WORDS: &[Word] = &[
    Word::new("fn", "`fn(a, b, body)` is a function with the parameters `a` and `b`."),
    Word::new("let", "`let(x, value, body)` gives `body`, in which `x` is `value`."),
    Word::new("expr", "A parameter written `expr(a)` is evaluated afresh at each use."),
    Word::new("nil", "`nil` is no value, and the empty list. It is false."),
    Word::new("#include std", "The usual operators and functions."),
    Word::new("#include lists", "`std`, and functions on lazy lists."),
    Word::new("#include dice", "`std`, and the operator `d`, as in `3d6`."),
    Word::new(
        "#operator binary",
        "`#operator binary + 30` declares an operator between two operands.",
    ),
    Word::new(
        "#operator unary",
        "`#operator unary - 45` declares a prefix at an odd level, and a postfix at an even one.",
    ),
    Word::new("#operator grouping", "`#operator grouping [ ] 90` declares a pair of brackets."),
];

pub(super) fn describe(context: &mut Context, description: &mut Description) {
    description.analysis.words = WORDS;
    let mut program = Program::default();
    if parse::parse_into(&mut program, context).is_ok() {
        let _ = check::check(&program, context);
    } else {
        // The operands are there, and nothing says how they belong together.
        let main = context.sources.main();
        description.analysis.unread.push(main.span(0..main.text.len()));
    }
    let sources = &context.sources;
    let comments = Comments::new(&program.comments, sources, description);
    describe_includes(&program, description);
    describe_leaves(&program, sources, description);
    let mut globals = names::resolve(&program, sources, description);
    operators::describe(&program, &mut globals, &comments, sources, description);
    globals.describe(&program, &comments, sources, description);
}

fn describe_includes(program: &Program, description: &mut Description) {
    // A library's own includes follow the directive that has brought it in.
    let mut directive = None;
    for include in &program.includes {
        description.paint(include.keyword, Category::Keyword);
        description.paint(include.name, Category::Text);
        if !program.is_in_library(include.keyword) {
            directive = Some(include.span());
        }
        if let (Some(library), Some(directive)) = (&include.library, directive) {
            description.add_library(library.span(0..0), directive);
        }
    }
}

fn describe_leaves(program: &Program, sources: &Sources, description: &mut Description) {
    for node in &program.nodes {
        match &node.kind {
            Kind::Int(_) => description.paint(node.span, Category::Number),
            Kind::Text(_) => description.paint(node.span, Category::Text),
            Kind::Name(name) if check::calls::is_reserved(name) => {
                description.paint(node.span, Category::Keyword);
                if let Some(word) = WORDS.iter().find(|word| word.text == sources.text(node.span)) {
                    description.note(node.span, word.meaning);
                }
            }
            Kind::Unread(_) => description.analysis.unread.push(node.span),
            _ => {}
        }
    }
}
