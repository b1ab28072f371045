//! Where the code of a pattern goes, and the code of the simple ones.

use super::{Emitter, Then};
use crate::automata::{SymbolSet, Transition};
use crate::languages::xereg::ast::{Kind, Node};
use crate::languages::xereg::plan::Regular;
use crate::rust::number;
use proc_macro2::TokenStream;
use quote::quote;

/// A part with more nodes than this gets a function of its own.
const MOST_INLINE_NODES: usize = 8;

impl Emitter<'_> {
    /// The statements of `node`, as all that is left of a function or a closure.
    pub(super) fn body(&mut self, node: &Node, then: Then) -> TokenStream {
        // The options of a pattern that does not branch must not see a failure of what follows it.
        if then == Then::Resume && !node.plan.branches && !matches!(node.kind, Kind::Sequence(_)) {
            return self.sequence(std::slice::from_ref(node), then);
        }
        match &node.kind {
            Kind::Sequence(items) => self.sequence(items, then),
            Kind::Choice(options) => self.choice(options, then),
            Kind::Condition { last, then: yes, otherwise } => {
                let test = self.character_test(last);
                let (yes, otherwise) = (self.part(yes, then), self.part(otherwise, then));
                quote!(if run.last_consumed(at, #test) { #yes } else { #otherwise })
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
            self.sequence(std::slice::from_ref(node), then)
        }
    }

    fn sequence(&mut self, items: &[Node], then: Then) -> TokenStream {
        let Some((item, rest)) = items.split_first() else {
            return if then == Then::Resume {
                quote!(run.resume(at, next))
            } else {
                quote!(Ok(at))
            };
        };
        if rest.is_empty() && (item.plan.branches || then == Then::Return) {
            self.expression(item, &then.value())
        } else if item.plan.branches {
            let rest = self.sequence(rest, then);
            self.expression(item, &quote!(&|run, at| { #rest }))
        } else {
            let (item, rest) =
                (self.expression(item, &Then::Return.value()), self.sequence(rest, then));
            quote!(let at = #item?; #rest)
        }
    }

    /// An expression for the outcome of `node` and then of `next`, which is `&done` unless the node
    /// branches.
    pub(super) fn expression(&mut self, node: &Node, next: &TokenStream) -> TokenStream {
        match &node.kind {
            Kind::Char(character) => {
                let literal = character.to_string();
                quote!(run.literal(at, #literal))
            }
            Kind::Literal(literal) => quote!(run.literal(at, #literal)),
            Kind::Set(set) if *set == SymbolSet::any_char() => quote!(run.any(at)),
            Kind::Set(set) => {
                let test = self.character_test(set);
                quote!(run.character(at, #test))
            }
            Kind::Start => quote!(run.start(at)),
            Kind::End => quote!(run.end(at)),
            Kind::Stop => quote!(run.stop(at)),
            Kind::Sequence(_) => self.helper(node, "sequence", next),
            Kind::Choice(_) => self.helper(node, "choice", next),
            Kind::Condition { .. } => self.helper(node, "condition", next),
            Kind::Repeat { .. } => self.helper(node, "repetition", next),
            Kind::Complement(excluded) => {
                let excluded = self.value(excluded);
                quote!(run.complement(at, #excluded, #next))
            }
            Kind::Parameter => quote!(run.argument(at, argument, #next)),
            Kind::Call { function, argument } => {
                let name = self.functions[*function].clone();
                let argument = argument.as_ref().map(|argument| self.value(argument)).into_iter();
                let next =
                    self.program.functions[*function].body.plan.branches.then(|| quote!(, #next));
                quote!(#name(run, at #(, #argument)* #next))
            }
            Kind::Regular(regular) => self.regular(regular, node, next),
            Kind::Separated { .. } => unreachable!("the first pass removes it"),
            _ => self.with_groups(node),
        }
    }

    /// `node` as a value of the type `Pattern`.
    pub(super) fn value(&mut self, node: &Node) -> TokenStream {
        if matches!(node.kind, Kind::Parameter) {
            return quote!(argument);
        }
        let body = match node.kind {
            // Arguments in arguments would nest as deeply as the source does.
            Kind::Call { .. } | Kind::Complement(_) if !is_small(node) => {
                let call = self.helper(node, "part of", &quote!(next));
                if node.plan.branches {
                    call
                } else {
                    quote!(let at = #call?; run.resume(at, next))
                }
            }
            _ => self.part(node, Then::Resume),
        };
        quote!(&|run, at, next| { #body })
    }

    pub(super) fn regular(
        &mut self,
        regular: &Regular,
        node: &Node,
        next: &TokenStream,
    ) -> TokenStream {
        match regular {
            Regular::Single(dfa) => {
                let automaton = self.dfa_function(dfa, node.span);
                quote!(run.scan(at, #automaton))
            }
            Regular::Run { longest, required } => {
                let automaton = self.dfa_function(longest, node.span);
                let least = if *required { quote!(at + 1) } else { quote!(at) };
                quote!(run.give_back(#least, run.scan(at, #automaton)?, #next))
            }
            Regular::Complement(dfa) => {
                let table = self.automata.table(dfa);
                let is_sink = |&state: &usize| {
                    let stays = |cell: &Transition| cell.next == Some(state as u32);
                    let (row, classes) = (&dfa.rows[state], dfa.alphabet.classes.len());
                    row.iter().all(|cell| cell.accepts.is_some())
                        && row[..classes].iter().all(stays)
                };
                // A table numbers its states from 1.
                let sink = (0..dfa.rows.len()).find(is_sink).map(|state| number(state + 1));
                let sink = sink.map_or_else(|| quote!(None), |sink| quote!(Some(#sink)));
                quote!(run.regular_complement(at, &#table, #sink, #next))
            }
            Regular::Ways(nfa) => {
                let automaton = self.nfa_static(nfa, node.span);
                quote!(run.each_way(at, &#automaton, #next))
            }
        }
    }

    fn character_test(&mut self, set: &SymbolSet) -> TokenStream {
        let test = self.automata.matchers.class_test(set);
        quote!(|text, at| #test)
    }
}

pub(super) fn is_small(node: &Node) -> bool {
    fn fits(node: &Node, left: &mut usize) -> bool {
        *left = left.saturating_sub(1);
        // The pattern of a search has a function of its own in any case.
        *left > 0
            && (matches!(node.kind, Kind::Search(_))
                || node.parts().iter().all(|part| fits(part, left)))
    }
    fits(node, &mut (MOST_INLINE_NODES + 1))
}
