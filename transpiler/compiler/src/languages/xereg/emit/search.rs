//! Searches: the loop over the starts, by each strategy.

use super::functions::{Callee, Signature};
use super::{Emitter, Then, groups};
use crate::bug::bug;
use crate::languages::xereg::ir::{FirstWay, Kind, Node, Search, Strategy, Subject};
use crate::source::Span;
use proc_macro2::TokenStream;
use quote::quote;

impl Emitter<'_> {
    /// A new function that runs the search `node` on the current subject.
    pub(super) fn search_function(&mut self, node: &Node) -> Callee {
        let Kind::Search(search) = &node.kind else {
            bug("only a search gets a search's function")
        };
        let name = match search.subject {
            Subject::Input => self.names.snake("search input"),
            Subject::Current => self.local_name("search"),
            Subject::Group(group) => self.local_name(&format!("search {}", groups::word(group))),
            Subject::Probe(group) => self.local_name(&format!("probe {}", groups::word(group))),
        };
        self.add_function(name, Signature::Search, node.span, |emitter| {
            emitter.search(search, node.span)
        })
    }

    fn search(&mut self, search: &Search, span: Span) -> TokenStream {
        let needs_position = !search.prelude.is_empty() || search.strategy == Strategy::Once;
        let mut code = if needs_position { quote!(let at = 0;) } else { TokenStream::new() };
        for item in &search.prelude {
            let item = self.first_way(item);
            code.extend(quote!(#item?;));
        }
        if search.strategy != Strategy::Once {
            code.extend(self.declare_starts(search));
        }
        code.extend(self.tries(search, span));
        code
    }

    fn tries(&mut self, search: &Search, span: Span) -> TokenStream {
        let spot = match search.subject {
            Subject::Input => {
                self.program.is_traced.then(|| self.spot("search", search.pattern.span))
            }
            _ => self.fine_spot("search", span),
        };
        let trace = spot.map(|spot| quote!(run.trace_start(#spot, at);));
        let body = self.body(&search.pattern, Then::Return);
        match search.strategy {
            Strategy::Once => quote!(#trace #body),
            Strategy::AllWays => bug("a search that is a text asks for one way"),
            Strategy::EachStart => quote!(run.search(&starts, &|run, at| { #trace #body })),
            Strategy::AfterHead(nfa) => {
                let head = self.nfa_static(nfa);
                quote!(run.search_after(&starts, &#head, &|run, at| { #body }))
            }
            Strategy::Automaton { anywhere, at_start, overlaps } => {
                let first_try = at_start.map(|automaton| self.try_at_start(automaton));
                let find = self.find(anywhere, overlaps);
                quote!(#first_try #find)
            }
        }
    }

    /// An expression for the outcome of `(÷x÷)¯` and then of `next`, which starts with `following`.
    pub(super) fn without(
        &mut self,
        search: &Search,
        following: Option<&Node>,
        next: &TokenStream,
    ) -> TokenStream {
        let starts = self.declare_starts(search);
        let avoided = self.pattern_value(&search.pattern);
        let wanted = self.wanted_byte(following);
        quote!({ #starts run.without(at, &starts, #avoided, #wanted, #next) })
    }

    fn try_at_start(&mut self, automaton: FirstWay) -> TokenStream {
        let outcome = self.regular(automaton.into(), None, &Then::Return.value());
        quote! {
            let at = 0;
            if let Some(end) = run.attempt(&|run| #outcome)? { return Ok(end); }
        }
    }

    fn find(&mut self, automaton: FirstWay, overlaps: bool) -> TokenStream {
        match automaton {
            FirstWay::Dfa(dfa) if overlaps => {
                let function = self.dfa_function(dfa);
                let table = self.dfa_table(dfa);
                quote!(run.find(&starts, #function, Some(&#table)))
            }
            FirstWay::Dfa(dfa) => {
                let function = self.dfa_function(dfa);
                quote!(run.find(&starts, #function, None))
            }
            FirstWay::Nfa(nfa) => {
                let ways = self.nfa_static(nfa);
                quote!(run.search_after(&starts, &#ways, &done))
            }
        }
    }
}
