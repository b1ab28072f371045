//! From the tree as it is written to the IR. Parentheses, definitions of functions, lists of
//! separators, `·` and `÷` do not get there, and a call names its function by an id.

use super::names::Names;
use super::separators::{self, Separated};
use crate::automata::SymbolSet;
use crate::bug::{OrBug, bug};
use crate::context::Context;
use crate::languages::xereg::ast::{self, Predefined};
use crate::languages::xereg::ir::{
    Automata, Construct, Function, FunctionId, Kind, Memo, Node, Program, Subject,
};
use crate::source::Span;
use crate::walk::Tree;
use index_vec::IndexVec;

pub(super) fn lower(program: &ast::Program, names: &Names, context: &Context) -> Program {
    let mut lowering = Lowering { names, unnamed: Vec::new() };
    let pattern = lowering.node(&program.pattern);
    let span = pattern.span;
    let mut functions = IndexVec::new();
    for function in &names.functions {
        functions.push(Function {
            name: Some(function.name.value),
            has_parameter: function.parameter.is_some(),
            body: lowering.node(&function.body.inside),
            span: function.span(),
            is_committed: false,
            jumps: false,
        });
    }
    functions.extend(lowering.unnamed);
    Program {
        main: Node::search(Subject::Input, pattern, span),
        functions,
        automata: Automata::default(),
        constructs: construct(&program.pattern),
        is_traced: context.trace,
    }
}

fn construct(node: &ast::Node) -> Construct {
    Construct {
        span: node.span,
        is_list: matches!(node.kind, ast::Kind::Sequence(_) | ast::Kind::Choice(_)),
        parts: node.parts().into_iter().map(construct).collect(),
    }
}

struct Lowering<'a> {
    names: &'a Names<'a>,
    /// The functions that come after the program's own.
    unnamed: Vec<Function>,
}

impl Lowering<'_> {
    fn node(&mut self, node: &ast::Node) -> Node {
        self.node_at(node, node.span)
    }

    fn boxed(&mut self, node: &ast::Node) -> Box<Node> {
        Box::new(self.node(node))
    }

    fn nodes<'n>(&mut self, nodes: impl IntoIterator<Item = &'n ast::Node>) -> Vec<Node> {
        nodes.into_iter().map(|node| self.node(node)).collect()
    }

    fn node_at(&mut self, node: &ast::Node, span: Span) -> Node {
        let kind = match &node.kind {
            ast::Kind::Char(character) => Kind::Char(*character),
            ast::Kind::Any => Kind::Set(SymbolSet::any_char()),
            ast::Kind::Start => Kind::Start,
            ast::Kind::End => Kind::End,
            ast::Kind::Stop => Kind::Stop,
            ast::Kind::Sequence(_) => return self.sequence(node),
            ast::Kind::Choice(options) => Kind::Choice(self.nodes(options)),
            ast::Kind::Parenthesized(enclosed) => self.node(&enclosed.inside).kind,
            ast::Kind::Repeat { body, required } => {
                Kind::Repeat { body: self.boxed(body), required: *required }
            }
            ast::Kind::Separated { body, separators, required } => {
                let body = self.cheap_to_copy(body);
                let separators = self.nodes(separators.inside.items());
                return separators::expand(Separated {
                    body,
                    separators,
                    required: *required,
                    span,
                });
            }
            ast::Kind::Complement(excluded) => Kind::Complement(self.boxed(excluded)),
            ast::Kind::Condition(condition) => Kind::Condition {
                last: ast::union(&condition.tested),
                then: self.boxed(&condition.then),
                otherwise: self.boxed(&condition.otherwise),
            },
            ast::Kind::Function(_) => return Node::empty(span),
            ast::Kind::Parameter(_) => Kind::Parameter,
            ast::Kind::Call { function, argument } => {
                self.call(function.value, argument.as_ref(), span)
            }
            ast::Kind::Define { group, value } => Kind::Define {
                group: group.value,
                value: Box::new(self.value(&value.inside, span)),
                memo: Memo::Never,
            },
            ast::Kind::Group(group) => Kind::Group(group.value),
            ast::Kind::AnyOrder(group) => Kind::AnyOrder(group.value),
            ast::Kind::SubMatch { group, pattern } => {
                return Node::search(Subject::Group(group.value), self.node(&pattern.inside), span);
            }
            ast::Kind::Probe { group, pattern } => {
                return Node::search(Subject::Probe(group.value), self.node(&pattern.inside), span);
            }
            ast::Kind::Edited { term, edits } => {
                Kind::Edited { text: Box::new(self.edited_term(term)), edits: edits.clone() }
            }
            ast::Kind::Join => bug("the items of a sequence leave a joining `+` out"),
        };
        Node::new(kind, span)
    }

    fn sequence(&mut self, sequence: &ast::Node) -> Node {
        let mut items = self.nodes(sequence.items());
        items.retain(|item| !item.is_empty());
        if items.is_empty() {
            Node::empty(sequence.span)
        } else {
            Node::list(Kind::Sequence, items)
        }
    }

    fn call(&mut self, name: char, argument: Option<&ast::Enclosed>, span: Span) -> Kind {
        let Some(function) = self.names.function(name) else {
            let predefined = Predefined::named(name).or_bug("a call names a function");
            let any = Node::new(Kind::Set(SymbolSet::any_char()), span);
            let required = predefined == Predefined::OneOrMore;
            return Kind::Repeat { body: Box::new(any), required };
        };
        let argument = argument.map(|given| self.boxed(&given.inside));
        let has_parameter = self.names.functions[function].parameter.is_some();
        Kind::Call { function, argument: argument.filter(|_| has_parameter) }
    }

    /// The `x` of the `(a ~ x)` at `span`.
    fn value(&mut self, value: &ast::Node, span: Span) -> Node {
        if ast::is_text(value.items()) {
            Node::text(self.nodes(value.items()))
        } else {
            Node::search(Subject::Current, self.node(value), span)
        }
    }

    /// In `(_a)'` the parentheses belong to the term.
    fn edited_term(&mut self, term: &ast::Node) -> Node {
        let ast::Kind::Parenthesized(enclosed) = &term.kind else { return self.node(term) };
        let inner = enclosed.inside.items().next().or_bug("edited parentheses hold a term");
        self.node_at(inner, term.span)
    }

    /// The operand of `±` or `@`, which is needed twice. Copies of copies would double with each
    /// nesting, so one that holds other patterns becomes a function.
    fn cheap_to_copy(&mut self, operand: &ast::Node) -> Node {
        let body = self.node(operand);
        if body.parts().is_empty() && !matches!(operand.kind, ast::Kind::Parenthesized(_)) {
            return body;
        }
        let span = body.span;
        let has_parameter = body.nodes().any(|node| matches!(node.kind, Kind::Parameter));
        let function = FunctionId::new(self.names.functions.len() + self.unnamed.len());
        self.unnamed.push(Function {
            name: None,
            has_parameter,
            body,
            span,
            is_committed: false,
            jumps: false,
        });
        let argument = has_parameter.then(|| Box::new(Node::new(Kind::Parameter, span)));
        Node::new(Kind::Call { function, argument }, span)
    }
}
