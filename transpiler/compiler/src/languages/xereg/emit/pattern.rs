//! Where the code of a pattern goes, and the code of the simple ones.

use super::functions::is_small;
use super::{Emitter, Then};
use crate::automata::SymbolSet;
use crate::languages::xereg::ir::{Kind, Node};
use proc_macro2::{Literal, TokenStream};
use quote::quote;
use std::slice;

impl Emitter<'_> {
    /// The statements of `node`, as all that is left of a function or a closure.
    pub(super) fn body(&mut self, node: &Node, then: Then) -> TokenStream {
        match &node.kind {
            Kind::Sequence(items) => self.sequence(items, then),
            // A committed `a|b` must not try `b` when `next` fails after `a`, so it gets no `next`.
            _ if then == Then::Resume && !node.branches() => {
                self.sequence(slice::from_ref(node), then)
            }
            Kind::Choice(options) => self.choice(options, then),
            Kind::Condition { last, then: first, otherwise } => {
                let test = self.character_test(last);
                let first = self.part(first, then);
                let otherwise = self.part(otherwise, then);
                quote!(if run.last_consumed(at, #test) { #first } else { #otherwise })
            }
            Kind::Repeat { body, required } if self.context.explore && then == Then::Resume => {
                let next = self.traced_next(node, &then.value());
                let repeat = self.repeat(body, *required, then);
                quote!(let next: Next<'_> = #next; #repeat)
            }
            Kind::Repeat { body, required } => self.repeat(body, *required, then),
            _ => self.expression(node, &then.value()),
        }
    }

    /// Like [`Self::body`], for a part of another pattern. A large one is called.
    pub(super) fn part(&mut self, node: &Node, then: Then) -> TokenStream {
        if is_small(node) {
            self.body(node, then)
        } else {
            self.sequence(slice::from_ref(node), then)
        }
    }

    pub(super) fn sequence(&mut self, items: &[Node], then: Then) -> TokenStream {
        match items {
            [] if then == Then::Return => quote!(Ok(at)),
            [] => quote!(run.resume(at, next)),
            [last] if last.branches() || then == Then::Return => {
                self.expression(last, &then.value())
            }
            [item, rest @ ..] if item.branches() => {
                let following = rest.first();
                let rest = self.sequence(rest, then);
                self.expression_before(item, following, &quote!(&|run, at| { #rest }))
            }
            [item, rest @ ..] => {
                let item = self.first_way(item);
                let rest = self.sequence(rest, then);
                quote!(let at = #item?; #rest)
            }
        }
    }

    /// An expression for the end of the first way in which `node` matches.
    pub(super) fn first_way(&mut self, node: &Node) -> TokenStream {
        self.expression(node, &Then::Return.value())
    }

    /// An expression for the outcome of `node` and then of `next`, which is `&done` unless the node
    /// branches.
    fn expression(&mut self, node: &Node, next: &TokenStream) -> TokenStream {
        self.expression_before(node, None, next)
    }

    /// The same, where `next` may be known to start with the item `following`.
    fn expression_before(
        &mut self,
        node: &Node,
        following: Option<&Node>,
        next: &TokenStream,
    ) -> TokenStream {
        match &node.kind {
            Kind::Sequence(_) => self.moved_out(node, "sequence", next),
            Kind::Choice(_) => self.moved_out(node, "choice", next),
            Kind::Condition { .. } => self.moved_out(node, "condition", next),
            Kind::Repeat { .. } => self.moved_out(node, "repetition", next),
            Kind::Without(search) => self.without(search, following, next),
            Kind::Complement(excluded) => {
                let excluded = self.pattern_value(excluded);
                let next = self.traced_next(node, next);
                quote!(run.complement(at, #excluded, #next))
            }
            Kind::Parameter if self.indents_nests() => {
                let argument = self.argument();
                quote!(run.trace_nest(&|run| #argument(run, at, #next)))
            }
            Kind::Parameter => {
                let argument = self.argument();
                self.traced_line(node, quote!(run.argument(at, #argument, #next)))
            }
            Kind::Call { function, argument } => {
                let call = self.call(*function, argument.as_deref(), next);
                self.traced_line(node, call)
            }
            Kind::Jump(function) => {
                let name = &self.function_names[*function];
                quote!(run.jump(at, #name))
            }
            Kind::Regular(regular) => self.regular(*regular, following, next),
            Kind::Define { group, value, memo } => self.define(*group, value, *memo, node.span),
            Kind::Search(_) if node.is_probe() => self.probe(node),
            _ => {
                let outcome = self.single_step(node);
                self.traced_match(node, outcome)
            }
        }
    }

    /// An expression for the outcome of a node that looks at the subject once.
    fn single_step(&mut self, node: &Node) -> TokenStream {
        match &node.kind {
            Kind::Char(character) => literal(&character.to_string()),
            Kind::Literal(text) => literal(text),
            Kind::Set(set) if *set == SymbolSet::any_char() => quote!(run.any(at)),
            Kind::Set(set) => {
                let test = self.character_test(set);
                quote!(run.character(at, #test))
            }
            Kind::Start => quote!(run.start(at)),
            Kind::End => quote!(run.end(at)),
            Kind::Stop => quote!(run.stop(at)),
            _ => self.match_text(node),
        }
    }

    /// An `Option` of the byte that `following` has to start with.
    pub(super) fn wanted_byte(&mut self, following: Option<&Node>) -> TokenStream {
        let Some(following) = following else { return quote!(None) };
        if let Kind::Group(group) = following.kind {
            let text = self.groups.text(group);
            return quote!(#text.first_byte());
        }
        let guard = following.facts.guard();
        match guard.bytes()[..] {
            [only] if !guard.end => {
                let byte = Literal::byte_character(only);
                quote!(Some(#byte))
            }
            _ => quote!(None),
        }
    }

    /// `node` as a value of the type `Pattern`.
    pub(super) fn pattern_value(&mut self, node: &Node) -> TokenStream {
        let body = match node.kind {
            Kind::Parameter => return self.argument(),
            // The closures of `{f.{f.{f.x}}}` would nest as deeply as the source does.
            Kind::Call { .. } | Kind::Complement(_) | Kind::Without(_) if !is_small(node) => {
                let call = self.moved_out(node, "operand", &quote!(next));
                if node.branches() { call } else { quote!(let at = #call?; run.resume(at, next)) }
            }
            _ => self.part(node, Then::Resume),
        };
        quote!(&|run, at, next| { #body })
    }

    fn character_test(&mut self, set: &SymbolSet) -> TokenStream {
        let test = self.automata.matchers.class_test(set);
        quote!(|text, at| #test)
    }
}

fn literal(text: &str) -> TokenStream {
    quote!(run.literal(at, #text))
}
