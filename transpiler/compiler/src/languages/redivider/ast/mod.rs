//! A program as it is written.

mod print;

pub(super) use print::print;

use crate::bug::OrBug;
use crate::source::Span;
use crate::walk::Tree;

pub(super) struct Program {
    pub(super) declarations: Vec<Declaration>,
    /// What stands in the place of a declaration, and has a syntax error.
    pub(super) unread: Vec<Span>,
}

/// `name: body.` or `name(a, b): body.`
pub(super) struct Declaration {
    pub(super) name: Name,
    pub(super) parameter_list: Option<List<Name>>,
    pub(super) body: Expr,
    /// From the name to the final `.`.
    pub(super) span: Span,
}

pub(super) struct Name {
    pub(super) text: String,
    pub(super) span: Span,
}

/// A pair of `()`, `{}` or `[]`.
#[derive(Clone, Copy)]
pub(super) struct Brackets {
    pub(super) open: Span,
    pub(super) close: Span,
}

/// `(a, b)`
pub(super) struct List<T> {
    pub(super) brackets: Brackets,
    pub(super) items: Vec<T>,
}

pub(super) enum Expr {
    /// `text` has its escapes resolved.
    String { text: String, span: Span },
    /// Its text is that of the span, slashes included.
    Regex(Span),
    /// A variable if one is in scope, and else a parser.
    Name(Name),
    /// `name(a, b)`
    Call { name: Name, arguments: List<Expr> },
    /// `a | b | ...`
    Choice(Vec<Expr>),
    /// `a + b + ...`
    Concatenation(Vec<Expr>),
    /// `(inner)`
    Group { brackets: Brackets, inner: Box<Expr> },
    /// `{ x: a; b; last }`
    Block { brackets: Brackets, lines: Vec<Line>, last: Box<Expr> },
    /// `parser[input]`
    Within { parser: Box<Expr>, brackets: Brackets, input: Box<Expr> },
}

/// A line of a block, other than the last.
pub(super) struct Line {
    pub(super) name: Option<Name>,
    pub(super) expr: Expr,
}

impl Declaration {
    pub(super) fn parameters(&self) -> &[Name] {
        self.parameter_list.as_ref().map_or(&[], |list| &list.items)
    }
}

impl Brackets {
    /// Both brackets and all between them.
    fn span(self) -> Span {
        self.open.to(self.close)
    }
}

impl Expr {
    /// All its text, brackets included.
    pub(super) fn span(&self) -> Span {
        match self {
            Expr::String { span, .. } | Expr::Regex(span) => *span,
            Expr::Name(name) => name.span,
            Expr::Call { name, arguments } => name.span.to(arguments.brackets.span()),
            Expr::Choice(operands) | Expr::Concatenation(operands) => {
                let last = operands.last().or_bug("an operator has operands");
                operands[0].span().to(last.span())
            }
            Expr::Group { brackets, .. } | Expr::Block { brackets, .. } => brackets.span(),
            Expr::Within { parser, brackets, .. } => parser.span().to(brackets.span()),
        }
    }
}

impl Tree for Expr {
    fn parts(&self) -> Vec<&Expr> {
        match self {
            Expr::String { .. } | Expr::Regex(_) | Expr::Name(_) => Vec::new(),
            Expr::Call { arguments, .. } => arguments.items.iter().collect(),
            Expr::Choice(operands) | Expr::Concatenation(operands) => operands.iter().collect(),
            Expr::Group { inner, .. } => vec![inner],
            Expr::Block { lines, last, .. } => {
                let mut parts: Vec<&Expr> = lines.iter().map(|line| &line.expr).collect();
                parts.push(last);
                parts
            }
            Expr::Within { parser, input, .. } => vec![parser, input],
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::context::Context;
    use crate::languages::redivider::parse::parse;

    const SOURCE: &str = r#"é( a, b ) : { x: ( "s" | /r/ ); g( x ) + a }[ b ] . # the end"#;

    /// The spans of the names and brackets that belong to `expr` itself.
    fn own_spans(expr: &Expr) -> Vec<Span> {
        match expr {
            Expr::String { .. } | Expr::Regex(_) | Expr::Choice(_) | Expr::Concatenation(_) => {
                Vec::new()
            }
            Expr::Name(name) => vec![name.span],
            Expr::Call { name, arguments } => {
                vec![name.span, arguments.brackets.open, arguments.brackets.close]
            }
            Expr::Group { brackets, .. } | Expr::Within { brackets, .. } => {
                vec![brackets.open, brackets.close]
            }
            Expr::Block { brackets, lines, .. } => {
                vec![brackets.open, lines[0].name.as_ref().unwrap().span, brackets.close]
            }
        }
    }

    fn declaration() -> Declaration {
        parse(&mut Context::for_text(SOURCE)).unwrap().declarations.remove(0)
    }

    fn text(span: Span) -> &'static str {
        &SOURCE[span.range()]
    }

    #[test]
    fn a_node_covers_its_brackets() {
        let declaration = declaration();
        assert_eq!(text(declaration.span), SOURCE.strip_suffix(" # the end").unwrap());
        let nodes: Vec<&str> = declaration.body.nodes().map(|node| text(node.span())).collect();
        let expected = [
            r#"{ x: ( "s" | /r/ ); g( x ) + a }[ b ]"#,
            r#"{ x: ( "s" | /r/ ); g( x ) + a }"#,
            r#"( "s" | /r/ )"#,
            r#""s" | /r/"#,
            r#""s""#,
            "/r/",
            "g( x ) + a",
            "g( x )",
            "x",
            "a",
            "b",
        ];
        assert_eq!(nodes, expected);
    }

    #[test]
    fn every_name_and_bracket_has_its_span() {
        let Declaration { name, parameter_list, body, .. } = declaration();
        let List { brackets, items } = parameter_list.unwrap();
        let mut spans = vec![name.span, brackets.open, brackets.close];
        spans.extend(items.iter().map(|parameter| parameter.span));
        spans.extend(body.nodes().flat_map(own_spans));
        spans.sort();
        let texts: Vec<&str> = spans.into_iter().map(text).collect();
        assert_eq!(texts.join(" "), "é ( a b ) { x ( ) g ( x ) a } [ b ]");
    }
}
