//! Text to tokens, under the directives met so far, and tokens to a tree, level by level.

mod characters;
mod directive;
mod item;
mod leftover;
mod levels;
mod lexer;
mod literal;
mod recovery;
mod scan;
mod spellings;

use super::ast::Program;
use crate::context::Context;
use crate::diagnostic::Rejected;

pub(super) fn parse(context: &mut Context) -> Result<Program, Rejected> {
    let mut program = Program::default();
    parse_into(&mut program, context)?;
    Ok(program)
}

/// If it fails, `program` has no root, but still has its directives and its leaves.
pub(super) fn parse_into(program: &mut Program, context: &mut Context) -> Result<(), Rejected> {
    let items = lexer::tokens(program, context);
    if context.report.is_full() {
        context.report.check()?;
    }
    program.root = levels::root(items, program, context)?;
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::languages::csr::ast::{Kind, Notation};
    use crate::source::Span;

    /// The text of the spans that `pick` gives, with `|` between them.
    fn sliced(source: &str, pick: impl Fn(&Program) -> Vec<Span>) -> String {
        let mut context = Context::for_text(source);
        let program = parse(&mut context).unwrap();
        let texts = pick(&program).into_iter().map(|span| context.sources.text(span));
        texts.collect::<Vec<_>>().join("|")
    }

    const EXPRESSION: &str = "#operator binary + 30
#operator unary ! 60
#operator grouping <: :> 90
é(n ! + `+) + (a <: \"b\" :> 12)";

    #[test]
    fn a_node_covers_its_operands_and_brackets() {
        let nodes = sliced(EXPRESSION, |program| program.nodes.iter().map(|n| n.span).collect());
        let leaves = r#"é|n|`+|a|"b"|12"#;
        let call = "n !|n ! + `+|é(n ! + `+)";
        let grouping = r#"a <: "b" :> 12|(a <: "b" :> 12)"#;
        let whole = EXPRESSION.lines().last().unwrap();
        assert_eq!(nodes, [leaves, call, grouping, whole].join("|"));
    }

    #[test]
    fn each_token_of_an_operator_has_its_span() {
        let tokens = |kind: &Kind| match *kind {
            Kind::Unary { token, .. } | Kind::Binary { token, .. } => vec![token],
            Kind::Grouping { brackets, .. } | Kind::Parentheses { brackets, .. } => {
                vec![brackets.open, brackets.close]
            }
            _ => Vec::new(),
        };
        let all = |program: &Program| program.nodes.iter().flat_map(|n| tokens(&n.kind)).collect();
        assert_eq!(sliced(EXPRESSION, all), "!|+|(|)|<:|:>|(|)|+");
    }

    #[test]
    fn each_word_of_an_operator_directive_has_its_span() {
        let source = " #operator binary + 30 add /* sum */\n#operator grouping [ ] 090";
        let words = sliced(source, |program| {
            let mut spans = Vec::new();
            for directive in program.operators.iter().flat_map(|operator| &operator.directive) {
                spans.push(directive.keywords);
                match directive.notation {
                    Notation::Unary(spelling) | Notation::Binary(spelling) => spans.push(spelling),
                    Notation::Grouping(brackets) => spans.extend([brackets.open, brackets.close]),
                }
                spans.push(directive.level);
                spans.extend(directive.function);
            }
            spans
        });
        assert_eq!(words, "#operator binary|+|30|add|#operator grouping|[|]|090");
    }

    #[test]
    fn an_include_has_its_spans_even_if_it_does_nothing() {
        let words = sliced("#include  std\n#include std", |program| {
            program
                .includes
                .iter()
                .flat_map(|each| [each.keyword, each.name, each.span()])
                .collect()
        });
        assert_eq!(words, "#include|std|#include  std|#include|std|#include std");
    }
}
