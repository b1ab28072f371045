//! Slices a source by each span of its tree.

use super::{Kind, Node};
use crate::context::Context;
use crate::languages::xereg::parse::parse;
use crate::source::Span;
use crate::walk::Tree;

/// The text of each span that `spans` gives for a node, with `;` between them.
fn slices(source: &str, spans: impl Fn(&Node) -> Vec<Span>) -> String {
    let program = parse(&mut Context::for_text(source)).unwrap();
    let spans = program.pattern.nodes().flat_map(spans);
    let texts: Vec<&str> = spans.map(|span| &source[span.range()]).collect();
    texts.join(";")
}

fn nodes(source: &str) -> String {
    let is_lone_item =
        |node: &Node| matches!(&node.kind, Kind::Sequence(items) if items.len() == 1);
    slices(source, |node| if is_lone_item(node) { Vec::new() } else { vec![node.span] })
}

const EVERY_FORM: &str =
    "[f ~ x @x] [é~ø@] ( a' ~ é) {f.(_a')^} /a a- ?b(#|) {a - c(,)±} { # ~ _#}";

#[test]
fn a_node_covers_its_brackets_and_operators() {
    assert_eq!(nodes(r" (a|\))+¯ "), r"(a|\))+¯;(a|\))+;(a|\));a|\);a;\)");
    assert_eq!(nodes("a(,.)@"), "a(,.)@;a;,.;,;.");
    assert_eq!(nodes("?a|b( c | d )"), "?a|b( c | d );a;b;c;d");
    assert_eq!(nodes("(a ~ (_a)'^+b)"), "(a ~ (_a)'^+b);(_a)'^+b;(_a)'^;(_a);_a;+;b");
    assert_eq!(nodes("[f~x@{f.x}]"), "[f~x@{f.x}];{f.x};x");
    assert_eq!(nodes("(a~{a-/a}{a~÷})"), "(a~{a-/a}{a~÷});{a-/a}{a~÷};{a-/a};/a;{a~÷};÷");
}

#[test]
fn an_empty_option_takes_no_bracket_from_around_it() {
    assert_eq!(nodes("(a| )"), "(a| );a|;a;");
    assert_eq!(nodes("( |a)"), "( |a);|a;;a");
}

#[test]
fn each_name_has_its_span() {
    assert_eq!(slices(EVERY_FORM, Node::names), "f;x;x;é;a';é;f;a';a;a;#;a;#;#");
}

#[test]
fn each_bracket_has_its_span() {
    let pair = |node: &Node| match node.brackets() {
        Some(brackets) => vec![brackets.open, brackets.close],
        None => Vec::new(),
    };
    assert_eq!(slices(EVERY_FORM, pair).replace(';', ""), "[][](){}()(){}(){}");
}
