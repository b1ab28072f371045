//! Which names are local variables, and which are global. Unlike the check, this also goes through
//! what has an error.

use super::globals::{Assignment, Globals, NAME};
use crate::editor::{Category, Description, Renaming, Symbol, SymbolId, markdown};
use crate::languages::csr::ast::{Kind, NodeId, Program};
use crate::languages::csr::check::calls::{self, Call, Callee};
use crate::source::{Sources, Span};
use std::collections::HashMap;
use std::rc::Rc;

/// A chain of operators is a tree of any depth, so the walk keeps a list of what is left to do.
enum Task {
    Visit(NodeId),
    Enter(Scope),
    Leave(Vec<Rc<str>>),
}

/// Local variables, and where they are known.
struct Scope {
    names: Vec<NodeId>,
    /// The name of the function, or the `fn` or `let`.
    owner: Span,
    /// A body with a syntax error has any number of parts.
    body: Vec<NodeId>,
    end: Span,
}

struct Resolver<'a> {
    program: &'a Program,
    sources: &'a Sources,
    description: &'a mut Description,
    globals: Globals,
    /// For each name, the variables in scope that have it, innermost last.
    locals: HashMap<Rc<str>, Vec<SymbolId>>,
    /// The next is the last.
    tasks: Vec<Task>,
}

/// Adds the local variables to `description`.
pub(super) fn resolve(
    program: &Program,
    sources: &Sources,
    description: &mut Description,
) -> Globals {
    let is_name = |&node: &NodeId| matches!(program[node].kind, Kind::Name(_));
    let tasks = match program.root {
        Some(root) => vec![Task::Visit(root)],
        None => program.nodes.indices().filter(is_name).map(Task::Visit).collect(),
    };
    let mut resolver = Resolver {
        program,
        sources,
        description,
        globals: Globals::default(),
        locals: HashMap::new(),
        tasks,
    };
    while let Some(task) = resolver.tasks.pop() {
        match task {
            Task::Visit(node) => resolver.visit(node),
            Task::Enter(scope) => resolver.enter(scope),
            Task::Leave(names) => {
                for name in names {
                    resolver.locals.entry(name).or_default().pop();
                }
            }
        }
    }
    resolver.globals.sort(program);
    resolver.globals
}

impl Resolver<'_> {
    fn visit(&mut self, node: NodeId) {
        let program = self.program;
        if let Some(name) = calls::name(program, node) {
            return self.read(&name, program[node].span);
        }
        if let Some(operator) = program[node].kind.operator() {
            self.note_call_by_operator(&program[operator].function);
        }
        let is_form = match &program[node].kind {
            Kind::Unread(parts) => self.unfinished_assignment(parts, program[node].span),
            _ => Call::of(program, node).is_some_and(|call| self.form(&call)),
        };
        if !is_form {
            self.tasks.extend(program[node].kind.operands().into_iter().flatten().map(Task::Visit));
        }
    }

    /// The same as [`Self::form`] for the `parts` of a statement that is being typed, such as
    /// `f(a) = g(a`. All that follows the `=` is taken for its right side.
    fn unfinished_assignment(&mut self, parts: &[NodeId], whole: Span) -> bool {
        let Some((&first, rest)) = parts.split_first() else { return false };
        let span = self.program[first].span;
        if let Some(call) = Call::of(self.program, first).filter(|call| call.is_to("__assign"))
            && let [Some(left), Some(right)] = call.arguments[..]
        {
            return self.assignment(left, [&[right], rest].concat(), whole);
        }
        let after = self.sources.file(span).text[span.range().end..].trim_start();
        after.starts_with('=')
            && !after.starts_with("==")
            && self.assignment(first, rest.to_vec(), whole)
    }

    /// Goes on with `call` if it brings or assigns a variable, and says whether it does.
    fn form(&mut self, call: &Call) -> bool {
        let Callee::Name(form) = &call.callee else { return false };
        let arguments: Vec<NodeId> = call.arguments.iter().flatten().copied().collect();
        let scope = |names: &[NodeId], body| {
            Task::Enter(Scope {
                names: names.to_vec(),
                owner: call.mark,
                body: vec![body],
                end: call.span,
            })
        };
        match (&**form, &arguments[..]) {
            ("fn", [names @ .., body]) => self.tasks.push(scope(names, *body)),
            ("let", &[name, value, body]) => {
                self.tasks.extend([scope(&[name], body), Task::Visit(value)])
            }
            ("__assign" | "__set" | "__share", &[left, right]) => {
                return self.assignment(left, vec![right], call.span);
            }
            _ => return false,
        }
        true
    }

    fn assignment(&mut self, left: NodeId, right: Vec<NodeId>, whole: Span) -> bool {
        let program = self.program;
        let (target, parameters) = match program[left].kind {
            Kind::Parentheses { brackets, callee: Some(callee), .. } => {
                (callee, Some(brackets.open.to(brackets.close)))
            }
            _ => (left, None),
        };
        let head = Call::of(program, left).filter(|_| parameters.is_some());
        let name = match &head {
            Some(Call { callee: Callee::Name(name), .. }) => Some(name.clone()),
            _ => calls::name(program, target),
        };
        let Some(name) = name.filter(|name| !calls::is_reserved(name)) else { return false };
        let span = program[target].span;
        let is_in_library = program.is_in_library(span);
        if is_in_library && name.starts_with('_') {
            return true;
        }
        if self.local(&name).is_some() && !is_in_library {
            self.read(&name, span);
        } else {
            self.globals.named(&name).assignments.push(Assignment {
                name: span,
                whole,
                parameters,
            });
        }
        match head {
            // A library uses no variable of the program.
            _ if is_in_library => {}
            Some(head) => {
                let names = head.arguments.into_iter().flatten().collect();
                self.tasks.push(Task::Enter(Scope { names, owner: span, body: right, end: whole }));
            }
            None => self.tasks.extend(right.into_iter().map(Task::Visit)),
        }
        true
    }

    fn enter(&mut self, Scope { names, owner, body, end }: Scope) {
        // Its author may go on typing after a space.
        let file = self.sources.file(end);
        let rest = file.text[end.range().end..].trim_start_matches([' ', '\t']);
        let scope = owner.after().to(file.span(end.range().end..file.text.len() - rest.len()));
        let mut entered = Vec::new();
        let mut others = Vec::new();
        for node in names {
            let afresh = Call::of(self.program, node).filter(|call| call.is_to("expr"));
            let name = match afresh.as_ref().map(|call| &call.arguments[..]) {
                Some(&[Some(inner)]) => inner,
                _ => node,
            };
            match &self.program[name].kind {
                Kind::Name(text) if !calls::is_reserved(text) => {
                    let symbol = self.local_symbol(text, owner, afresh.is_some(), scope);
                    self.description.define(self.program[name].span, symbol);
                    self.locals.entry(text.clone()).or_default().push(symbol);
                    entered.push(text.clone());
                }
                _ => others.push(Task::Visit(node)),
            }
        }
        self.tasks.push(Task::Leave(entered));
        self.tasks.append(&mut others);
        self.tasks.extend(body.into_iter().map(Task::Visit));
    }

    fn local_symbol(&mut self, name: &str, owner: Span, is_afresh: bool, scope: Span) -> SymbolId {
        let (category, what) = match self.sources.text(owner) {
            "let" => (Category::Variable, "The variable of a `let`".into()),
            function => {
                (Category::Parameter, format!("A parameter of {}", markdown::code(function)))
            }
        };
        let when = if is_afresh { "afresh at each use" } else { "at its first use, and only once" };
        let description = format!("{what}. It is evaluated {when}.");
        self.description.add_symbol(Symbol {
            description,
            scope: Some(scope),
            ..Symbol::new(name, category, NAME)
        })
    }

    fn local(&self, name: &str) -> Option<SymbolId> {
        self.locals.get(name)?.last().copied()
    }

    fn read(&mut self, name: &Rc<str>, span: Span) {
        let is_backtick_name = self.sources.text(span).starts_with('`');
        match self.local(name) {
            Some(_) if is_backtick_name => self.note_call_by_operator(name),
            Some(symbol) => self.description.refer(span, symbol),
            None if calls::is_reserved(name) => {}
            None => self.globals.named(name).reads.push(span),
        }
    }

    /// An operator calls whatever has the name of its `function` where it stands.
    fn note_call_by_operator(&mut self, function: &str) {
        if let Some(symbol) = self.local(function) {
            self.description.analysis.symbols[symbol].renaming =
                Renaming::Refused("an operator calls it by this name");
        }
    }
}
