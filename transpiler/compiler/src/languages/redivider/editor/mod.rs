//! Colours, parsers and variables, for an editor.

mod names;

use super::parse::{self, Kind, Token};
use super::{ast, check, ir, passes};
use crate::context::Context;
use crate::diagnostic::Report;
use crate::editor::{Category, Comments, Description, LONGEST_DETAIL, markdown};
use crate::excerpt::excerpt;
use crate::source::{Sources, Span};
use names::Names;

pub(super) fn describe(context: &mut Context, description: &mut Description) {
    let tokens = parse::tokenize(&context.sources.main(), &mut Report::default());
    paint(&tokens, description);
    let spans: Vec<Span> = tokens.iter().map(|token| token.span).collect();
    let comments = Comments::between(&spans, &context.sources, description);
    let Ok(tree) = parse::parse(context) else { return };
    let mut program = check::check_despite_errors(&tree, context);
    passes::expectations::run(&mut program);
    let is_whole = context.report.check().is_ok();

    let sources = &context.sources;
    let mut names = Names::new(sources, description);
    for (id, declaration) in program.declarations.indices().zip(&tree.declarations) {
        let about = markdown::paragraphs([
            &markdown::block(sources.text(declaration.span), "redivider"),
            &comments.about(declaration.span, sources),
            &start(id, &program, is_whole),
        ]);
        names.declare(
            declaration.name.span,
            declaration.span,
            parameters(declaration, sources),
            about,
        );
    }
    let broken: Vec<&[Token]> = tree.unread.iter().map(|&span| tokens_in(span, &tokens)).collect();
    for (&span, tokens) in tree.unread.iter().zip(&broken) {
        if let Some(name) = declared_name(tokens) {
            let source = markdown::block(sources.text(span), "redivider");
            names.declare(
                name,
                span,
                String::new(),
                markdown::paragraphs([&source, &comments.about(span, sources)]),
            );
        }
    }
    for declaration in &tree.declarations {
        names.resolve(declaration);
    }
    for tokens in broken {
        names.guess(tokens);
    }
    description.analysis.unread = tree.unread;
}

fn paint(tokens: &[Token], description: &mut Description) {
    for token in tokens {
        let category = match token.kind {
            Kind::String(_) => Category::Text,
            Kind::Regex => Category::Regex,
            Kind::Sign('|' | '+' | '[' | ']') => Category::Operator,
            Kind::Word | Kind::Sign(_) | Kind::Invalid(_) | Kind::End => continue,
        };
        description.paint(token.span, category);
    }
}

fn tokens_in(span: Span, tokens: &[Token]) -> &[Token] {
    let tokens = &tokens[..tokens.len() - 1];
    let later = &tokens[tokens.partition_point(|token| token.span < span.before())..];
    &later[..later.partition_point(|token| span.contains(token.span))]
}

/// The name of a broken declaration, if it has got that far.
fn declared_name(tokens: &[Token]) -> Option<Span> {
    let [name, next, ..] = tokens else { return None };
    let is_head = matches!((&name.kind, &next.kind), (Kind::Word, Kind::Sign(':' | '(')));
    is_head.then_some(name.span)
}

fn parameters(declaration: &ast::Declaration, sources: &Sources) -> String {
    let Some(ast::List { brackets, .. }) = &declaration.parameter_list else {
        return String::new();
    };
    excerpt(sources.text(brackets.open.to(brackets.close)), LONGEST_DETAIL)
}

/// What a parser can start with. A program that is not `whole` has stand-ins that never fail.
fn start(id: ir::DeclarationId, program: &ir::Program, is_whole: bool) -> String {
    let expected = &program.sites[program.declarations[id].site].expected;
    let mut openers: Vec<String> =
        expected.iter().take(ir::Site::MOST_EXPECTED).map(|each| opener(each)).collect();
    if expected.len() > openers.len() {
        openers.push("others".into());
    }
    let mut sentences = Vec::new();
    if !openers.is_empty() {
        sentences.push(format!("It can start with {}.", openers.join(", ")));
    }
    if is_whole && program.firsts.parsers[id.parser()].never_fails() {
        sentences.push("It never fails softly, so no alternative after it is tried.".into());
    }
    if is_whole && program.entry == Some(id) {
        sentences.push("A run starts here.".into());
    }
    sentences.join(" ")
}

/// `expected` is as the message of a failure has it: a literal in backticks, a regex, or words.
fn opener(expected: &str) -> String {
    match expected.strip_prefix('`').and_then(|rest| rest.strip_suffix('`')) {
        Some(literal) => markdown::code(literal),
        None if expected.starts_with('/') => markdown::code(expected),
        None => expected.to_owned(),
    }
}
