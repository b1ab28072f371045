//! A name that is read just outside the scope of a local variable, and so is a global one.

use super::levels::CutCall;
use super::{quoted, sides, statements};
use crate::diagnostic::{Edit, Finding};
use crate::languages::csr::ast::{Kind, NodeId, Program};
use crate::languages::csr::check::calls::{self, Call};
use crate::source::{Sources, Span};

/// The first read of a variable that nothing assigns.
struct Read<'a> {
    name: &'a str,
    span: Span,
    ast: &'a Program,
    sources: &'a Sources,
}

/// Adds a hint to the `warning` about `name`, if such a slip is its cause.
pub(crate) fn explain_unassigned(
    warning: &mut Finding,
    name: &str,
    ast: &Program,
    sources: &Sources,
) -> bool {
    let read = Read { name, span: warning.span, ast, sources };
    let Some(root) = ast.root else { return false };
    // The innermost comes first.
    let mut around = ast.nodes.indices().filter(|&node| ast[node].span.contains(read.span));
    let is_explained = around.any(|node| {
        let call = Call::of(ast, node);
        call.is_some_and(|call| {
            read.in_own_let(&call, warning) || read.in_cut_closure(&call, warning)
        })
    });
    is_explained || read.after_definition(root, warning)
}

impl Read<'_> {
    fn is_name(&self, node: NodeId) -> bool {
        calls::name(self.ast, node).is_some_and(|name| &*name == self.name)
    }

    fn is_used_in(&self, node: NodeId) -> bool {
        self.ast.nodes_in(node).into_iter().any(|inner| self.is_name(inner))
    }

    /// `let(f, fn(n, f(n)), body)`
    fn in_own_let(&self, call: &Call, warning: &mut Finding) -> bool {
        let [Some(variable), Some(value), Some(body)] = call.arguments[..] else { return false };
        let [variable_at, value_at, body_at] =
            [variable, value, body].map(|node| self.ast[node].span);
        if !call.is_to("let") || !self.is_name(variable) || !value_at.contains(self.span) {
            return false;
        }
        let name = self.name;
        // `:=` would evaluate all of a list that refers to itself.
        let is_closure = Call::of(self.ast, value).is_some_and(|value| value.is_to("fn"));
        let assign = if is_closure { ":=" } else { "=" };
        warning.label(variable_at, "a `let`'s variable is known in its body, and not in its value");
        warning.hint(format!(
            "to refer to itself, it has to be assigned in the body: `let({name}, nil, ({name} {assign} value; body))`"
        ));
        warning.fix_by(vec![
            Edit::new(value_at.before(), &format!("nil, ({name} {assign} ")),
            Edit::new(value_at.until(body_at), "; "),
            Edit::new(body_at.after(), ")"),
        ]);
        true
    }

    /// `fn(x, print(x); x + 1)`
    fn in_cut_closure(&self, call: &Call, warning: &mut Finding) -> bool {
        let Some(cut) = call.is_to("fn").then(|| CutCall::of(call, self.ast)).flatten() else {
            return false;
        };
        if !cut.leading.iter().any(|&parameter| self.is_name(parameter)) {
            return false;
        }
        warning.note("`;` binds more loosely than `,`, so this `fn` has a body and no parameters");
        self.suggest_parentheses(cut.last, warning);
        true
    }

    /// `f(x) = print(x); x + 1;`
    fn after_definition(&self, root: NodeId, warning: &mut Finding) -> bool {
        let statements = statements(self.ast, self.innermost_statements(root));
        let holds_read = |&statement: &NodeId| self.ast[statement].span.contains(self.span);
        let Some(position) = statements.iter().position(holds_read) else { return false };
        let mut earlier = statements[..position].iter().rev();
        let Some(definition) = earlier.find_map(|&statement| self.definition(statement)) else {
            return false;
        };
        let mut parameters = definition.head.arguments.iter().flatten();
        if !parameters.any(|&parameter| self.is_used_in(parameter)) {
            return false;
        }
        let last = self.last_of_body(&statements[position..], definition.head.span);
        let name = self.name;
        let function = self.sources.text(definition.head.mark).trim_start_matches('`');
        let body = self.ast[definition.body].span;
        warning.label(
            body,
            format!("`{name}` is a parameter of `{function}`, whose body is only this"),
        );
        warning.note(format!(
            "a `;` ends a definition; after it `{name}` is 0, unless a host sets it"
        ));
        self.suggest_parentheses(body.to(self.ast[last].span), warning);
        true
    }

    /// The innermost chain of `;` around the read that has a definition before it, or else `root`.
    fn innermost_statements(&self, root: NodeId) -> NodeId {
        let mut insides = self.ast.nodes.iter().filter_map(|node| match node.kind {
            Kind::Parentheses { inside, .. } if node.span.contains(self.span) => inside,
            _ => None,
        });
        let follows_definition = |&inside: &NodeId| {
            let mut earlier = statements(self.ast, inside)
                .into_iter()
                .filter(|&each| self.ast[each].span < self.span);
            earlier.any(|each| {
                !self.ast[each].span.contains(self.span) && self.definition(each).is_some()
            })
        };
        insides.find(follows_definition).unwrap_or(root)
    }

    fn definition(&self, statement: NodeId) -> Option<Definition> {
        let [head, body] = sides(self.ast, statement, "__assign")?;
        let is_in_this_file = self.ast[head].span.file_index() == self.span.file_index();
        Some(Definition { head: Call::of(self.ast, head).filter(|_| is_in_this_file)?, body })
    }

    /// The last of `statements` that looks like a part of the definition with this `head`: it uses the
    /// name, or it is indented below the head. The first one does.
    fn last_of_body(&self, statements: &[NodeId], head: Span) -> NodeId {
        let file = self.sources.file(head);
        let indentation = |span: Span| {
            let line = &file.text[file.line_range(span.range().start)];
            line.len() - line.trim_start().len()
        };
        let mut last = statements[0];
        for &statement in &statements[1..] {
            let span = self.ast[statement].span;
            if span.file_index() != head.file_index() || self.definition(statement).is_some() {
                break;
            }
            if self.is_used_in(statement) || indentation(span) > indentation(head) {
                last = statement;
            }
        }
        last
    }

    fn suggest_parentheses(&self, body: Span, warning: &mut Finding) {
        warning
            .hint(format!("put the whole body in parentheses: `({})`", quoted(body, self.sources)));
        warning.fix_by(Edit::parentheses(body));
    }
}

/// `f(a) = body`
struct Definition {
    head: Call,
    body: NodeId,
}
