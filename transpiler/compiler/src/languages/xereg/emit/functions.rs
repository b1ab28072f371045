//! The Rust functions: one for each of the program's, and one for each part that is moved out.

use super::{Emitter, ItemId, Then};
use crate::excerpt::visible;
use crate::languages::xereg::ir::{FunctionId, Kind, Node};
use crate::rust::Spot;
use crate::source::Span;
use crate::walk::Tree;
use proc_macro2::{Ident, TokenStream};
use quote::quote;
use std::mem::take;

/// A part with more nodes than this gets a function of its own. It only keeps the code readable, and
/// its nesting shallow.
const MOST_INLINE_NODES: usize = 8;

/// What a function takes besides `run` and `argument`, and what it gives.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Signature {
    /// It takes nothing, and gives the end of the match.
    Search,
    /// It takes `at`, and `next` if it resumes, and gives the end of the match.
    Pattern(Then),
    /// It takes `at`, and gives a text.
    Text,
}

/// A function that has been written.
pub(super) struct Callee {
    pub(super) name: Ident,
    pub(super) signature: Signature,
    pub(super) has_argument: bool,
}

impl Callee {
    /// A call that passes on the variables at hand, and `next` if the function takes it.
    pub(super) fn call(&self, next: &TokenStream) -> TokenStream {
        self.call_with(self.has_argument.then(|| quote!(argument)), next)
    }

    fn call_with(&self, argument: Option<TokenStream>, next: &TokenStream) -> TokenStream {
        let name = &self.name;
        let at = self.takes_position().then(|| quote!(, at));
        let argument = argument.map(|argument| quote!(, #argument));
        let next = self.takes_next().then(|| quote!(, #next));
        quote!(#name(run #at #argument #next))
    }

    fn definition(&self, body: &TokenStream) -> TokenStream {
        let name = &self.name;
        let at = self.takes_position().then(|| quote!(, at: usize));
        let argument = self.has_argument.then(|| quote!(, argument: Pattern<'_>));
        let next = self.takes_next().then(|| quote!(, next: Next<'_>));
        let result = match self.signature {
            Signature::Search | Signature::Pattern(_) => quote!(Outcome),
            Signature::Text => quote!(Result<Text, Halt>),
        };
        quote!(fn #name(run: &mut Run #at #argument #next) -> #result { #body })
    }

    fn takes_position(&self) -> bool {
        self.signature != Signature::Search
    }

    fn takes_next(&self) -> bool {
        self.signature == Signature::Pattern(Then::Resume)
    }
}

impl Emitter<'_> {
    pub(super) fn program_function(&mut self, id: FunctionId) {
        let function = &self.program.functions[id];
        let callee = self.callee(id);
        let then = if callee.takes_next() { Then::Resume } else { Then::Return };
        self.place = match function.name {
            Some(name) => format!("in {name}"),
            None => format!("in {}", callee.name),
        };
        let item = self.start_item(function.span);
        let title = self.title(id);
        let body = match function.name {
            Some(name) if self.program.is_traced => {
                let shown = name.escape_debug().to_string();
                let spot =
                    self.context.spots.add(Spot::new("function", function.span).named(&shown));
                let next = then.value();
                let body = self.body(&function.body, Then::Resume);
                quote!(run.trace_call(#spot, #title, at, #next, &|run, next| { #body }))
            }
            _ if function.jumps => self.body(&function.body, then),
            Some(_) => {
                let body = self.body(&function.body, then);
                quote!(run.call(#title, &|run| { #body }))
            }
            None if self.indents_nests() => {
                let body = self.body(&function.body, then);
                quote!(run.trace_nest(&|run| { #body }))
            }
            None => {
                let body = self.body(&function.body, then);
                quote!(run.nest(&|run| { #body }))
            }
        };
        self.finish_item(item, &callee, &body);
    }

    pub(super) fn call(
        &mut self,
        function: FunctionId,
        argument: Option<&Node>,
        next: &TokenStream,
    ) -> TokenStream {
        if self.program.functions[function].jumps {
            let name = &self.function_names[function];
            let title = self.title(function);
            return quote!(run.trampoline(at, #title, #name));
        }
        let argument = argument.map(|argument| self.pattern_value(argument));
        self.callee(function).call_with(argument, next)
    }

    /// How the message of a limit names a function. It is empty for one that has no name.
    fn title(&self, id: FunctionId) -> String {
        let function = &self.program.functions[id];
        let Some(name) = function.name else { return String::new() };
        self.context.sources.name_and_place(&visible(&name.to_string()), function.span)
    }

    fn callee(&self, id: FunctionId) -> Callee {
        let function = &self.program.functions[id];
        let then = if function.is_committed { Then::Return } else { Then::Resume };
        Callee {
            name: self.function_names[id].clone(),
            signature: Signature::Pattern(then),
            has_argument: function.has_parameter,
        }
    }

    /// Moves `node` into a function of its own, and gives the call. That needs `next` if the node
    /// branches.
    pub(super) fn moved_out(&mut self, node: &Node, what: &str, next: &TokenStream) -> TokenStream {
        let name = self.local_name(what);
        let then = if node.branches() { Then::Resume } else { Then::Return };
        let body = |emitter: &mut Self| emitter.body(node, then);
        self.add_function(name, Signature::Pattern(then), node.span, body).call(next)
    }

    /// Adds a function for the source at `span`. It takes `argument` if its body turns out to need it.
    pub(super) fn add_function(
        &mut self,
        name: Ident,
        signature: Signature,
        span: Span,
        body: impl FnOnce(&mut Self) -> TokenStream,
    ) -> Callee {
        let item = self.start_item(span);
        let (body, has_argument) = self.watch_argument(body);
        let callee = Callee { name, signature, has_argument };
        self.finish_item(item, &callee, &body);
        callee
    }

    /// What `write` gives, and whether that code needs `argument`.
    pub(super) fn watch_argument<T>(&mut self, write: impl FnOnce(&mut Self) -> T) -> (T, bool) {
        let was_needed = take(&mut self.needs_argument);
        let code = write(self);
        let is_needed = self.needs_argument;
        self.needs_argument |= was_needed;
        (code, is_needed)
    }

    /// Writes the comment of an item, so that it comes ahead of the items that its body adds.
    pub(super) fn start_item(&mut self, span: Span) -> ItemId {
        self.items.push(self.comment(span))
    }

    pub(super) fn finish_item(&mut self, item: ItemId, callee: &Callee, body: &TokenStream) {
        self.items[item].extend(callee.definition(body));
    }

    /// The variable that holds the argument of the program's function.
    pub(super) fn argument(&mut self) -> TokenStream {
        self.needs_argument = true;
        quote!(argument)
    }
}

/// Whether the code of `node` can stand in that of the pattern around it.
pub(super) fn is_small(node: &Node) -> bool {
    let mut pending = vec![node];
    for _ in 0..MOST_INLINE_NODES {
        let Some(node) = pending.pop() else { break };
        // The pattern of a search has a function of its own in any case.
        if !matches!(node.kind, Kind::Search(_)) {
            pending.extend(node.parts());
        }
    }
    pending.is_empty()
}
