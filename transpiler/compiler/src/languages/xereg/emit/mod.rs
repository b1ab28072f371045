//! The checked and planned tree as Rust functions.
//!
//! All code works on the variables `run` and `at`. A pattern that branches also has `next`, the
//! rest of the match, and one in a function with a parameter has `argument`.

mod automata;
mod control;
mod groups;
mod pattern;
mod search;
mod text;

use super::ast::{Function, Node, Program};
use crate::context::Context;
use crate::rust::{self, Code, Names};
use crate::source::Span;
use automata::Automata;
use groups::Groups;
use proc_macro2::{Ident, TokenStream};
use quote::quote;

const RESERVED: &[&str] = &[
    "argument", "at", "byte", "done", "end", "execute", "input", "matched", "matching", "needle",
    "next", "starts", "options", "output", "part", "round", "run", "state", "text", "xereg",
];

/// What code does once its pattern has matched.
#[derive(Clone, Copy, PartialEq)]
enum Then {
    /// It returns the position.
    Return,
    /// It calls `next`.
    Resume,
}

struct Emitter<'a> {
    program: &'a Program,
    context: &'a Context,
    names: Names,
    /// The Rust name of each of the program's functions.
    functions: Vec<Ident>,
    items: Vec<TokenStream>,
    automata: Automata,
    groups: Groups,
    /// How many results are kept for the next time that they are needed.
    memos: usize,
    vector_scans: usize,
}

pub(super) fn emit(program: &Program, context: &Context) -> Code {
    let mut names = Names::reserving(RESERVED);
    let name = |function: &Function| match function.name {
        Some(name) => names.snake(&format!("function {name}")),
        None => names.snake("separated"),
    };
    let mut emitter = Emitter {
        functions: program.functions.iter().map(name).collect(),
        program,
        context,
        names,
        items: Vec::new(),
        automata: Automata::default(),
        groups: Groups::new(program),
        memos: 0,
        vector_scans: 0,
    };
    let search = emitter.search_function(&program.main);
    for (index, _) in program.reached().into_iter().enumerate().filter(|&(_, reached)| reached) {
        emitter.function(index);
    }
    let Emitter { items, automata, groups, .. } = emitter;
    let (automata, groups) = (automata.into_items(), groups.into_items());
    let file = context.sources.main();
    let own_text = file.text.strip_suffix('\n').unwrap_or(&file.text);
    let private = quote! {
        #[allow(unused_imports)]
        use runtime::xereg::{Halt, Memo, Name, Next, Outcome, Pattern, Probe, Run, Subject, Text, done};

        /// The output of a run that matches nothing.
        const OWN_TEXT: &str = #own_text;
        #groups

        pub(super) fn execute(
            input: &mut dyn ::std::io::BufRead,
            output: &mut dyn ::std::io::Write,
            options: &::esoforge_runtime::Options,
        ) -> Result<(), ::esoforge_runtime::Error> {
            xereg::execute(input, output, options, OWN_TEXT, #search)
        }

        #(#items)*
        #automata
    };
    // Every pattern gets the same arguments, a condition's branches may be alike, collapsing an
    // `if` needs edition 2024, and rustc gives up on a long chain of functions used as `&dyn Fn`.
    let allowed_lints = quote! {
        unused_variables, clippy::only_used_in_recursion, clippy::if_same_then_else,
        clippy::collapsible_if, clippy::redundant_closure

    };
    Code { private, allowed_lints, ..Code::default() }
}

impl Then {
    fn of(node: &Node) -> Self {
        if node.plan.branches { Then::Resume } else { Then::Return }
    }

    /// As a value of the type `Next`.
    fn value(self) -> TokenStream {
        if self == Then::Resume { quote!(next) } else { quote!(&done) }
    }
}

impl Emitter<'_> {
    fn function(&mut self, index: usize) {
        let function = &self.program.functions[index];
        let (name, then) = (self.functions[index].clone(), Then::of(&function.body));
        let parameters = parameters(function.parameter.is_some(), then);
        self.item(function.span, |emitter| {
            let body = match function.name.filter(|_| emitter.context.trace) {
                Some(shown) => {
                    let (shown, next) = (shown.escape_debug().to_string(), then.value());
                    let body = emitter.body(&function.body, Then::Resume);
                    quote!(run.trace_call(#shown, at, #next, &|run, next| { #body }))
                }
                None => {
                    let body = emitter.body(&function.body, then);
                    quote!(run.call(&|run| { #body }))
                }
            };
            quote!(fn #name(#parameters) -> Outcome { #body })
        });
    }

    /// Moves `node` into a function of its own, and gives the call. That needs `next` if the node
    /// branches.
    fn helper(&mut self, node: &Node, word: &str, next: &TokenStream) -> TokenStream {
        let (name, then) = (self.names.snake(word), Then::of(node));
        let has_argument = node.plan.facts.uses_parameter;
        let parameters = parameters(has_argument, then);
        self.item(node.span, |emitter| {
            let body = emitter.body(node, then);
            quote!(fn #name(#parameters) -> Outcome { #body })
        });
        let argument = has_argument.then(|| quote!(, argument));
        let next = node.plan.branches.then(|| quote!(, #next));
        quote!(#name(run, at #argument #next))
    }

    /// Adds an item for the source at `span`, ahead of those that making it adds.
    fn item(&mut self, span: Span, make: impl FnOnce(&mut Self) -> TokenStream) {
        let place = self.items.len();
        self.items.push(rust::source_doc(&self.context.sources, span));
        let item = make(self);
        self.items[place].extend(item);
    }
}

fn parameters(has_argument: bool, then: Then) -> TokenStream {
    let argument = has_argument.then(|| quote!(, argument: Pattern<'_>));
    let next = (then == Then::Resume).then(|| quote!(, next: Next<'_>));
    quote!(run: &mut Run, at: usize #argument #next)
}
