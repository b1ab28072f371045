//! The automata of the regular parts: deterministic ones as code, the others as data.

use super::Emitter;
use crate::automata::{Dfa, Matchers, Nfa, NfaState, SymbolSet};
use crate::rust::{self, number};
use crate::source::Span;
use proc_macro2::{Ident, TokenStream};
use quote::quote;
use std::collections::HashMap;
use std::rc::Rc;

/// Past this many states written as code, further automata are tables, which rustc reads faster.
const MOST_CODED_STATES: usize = 400;

/// Equal patterns share an automaton, and so an item.
#[derive(Default)]
pub(super) struct Automata {
    pub(super) matchers: Matchers,
    functions: HashMap<*const Dfa, Ident>,
    tables: HashMap<*const Dfa, Ident>,
    nfas: HashMap<*const Nfa, Ident>,
    coded_states: usize,
    items: Vec<TokenStream>,
}

impl Automata {
    pub(super) fn table(&mut self, dfa: &Rc<Dfa>) -> Ident {
        let make =
            || self.matchers.table(dfa).expect("the pass keeps only automata that fit a table");
        self.tables.entry(Rc::as_ptr(dfa)).or_insert_with(make).clone()
    }

    pub(super) fn into_items(self) -> TokenStream {
        let (items, shared) = (self.items, self.matchers.into_items());
        quote!(#(#items)* #shared)
    }
}

impl Emitter<'_> {
    pub(super) fn dfa_function(&mut self, dfa: &Rc<Dfa>, span: Span) -> Ident {
        let automata = &mut self.automata;
        if let Some(name) = automata.functions.get(&Rc::as_ptr(dfa)) {
            return name.clone();
        }
        let name = self.names.snake("automaton");
        automata.coded_states += dfa.rows.len();
        let coded = (automata.coded_states <= MOST_CODED_STATES)
            .then(|| automata.matchers.function(&name, dfa));
        let function = coded.and_then(Result::ok).unwrap_or_else(|| {
            let table = automata.table(dfa);
            quote!(fn #name(text: &[u8], at: usize) -> Option<usize> { #table.find_end(text, at) })
        });
        let doc = rust::source_doc(&self.context.sources, span);
        automata.items.push(quote!(#doc #function));
        automata.functions.insert(Rc::as_ptr(dfa), name.clone());
        name
    }

    pub(super) fn nfa_static(&mut self, nfa: &Rc<Nfa>, span: Span) -> Ident {
        let name = self.automata.nfas.entry(Rc::as_ptr(nfa)).or_insert_with(|| {
            let (name, value) = (self.names.constant("ways"), nfa_value(nfa));
            let doc = rust::source_doc(&self.context.sources, span);
            self.automata.items.push(quote!(#doc static #name: xereg::Nfa = #value;));
            name
        });
        name.clone()
    }
}

/// The runtime's form has forks of two ways, which come first so that their numbers index a bit set.
fn nfa_value(nfa: &Nfa) -> TokenStream {
    let forks_in = |state: &NfaState| match state {
        NfaState::Split(ways) if !ways.is_empty() => (ways.len() - 1).max(1),
        _ => 0,
    };
    let fork_count: usize = nfa.states.iter().map(forks_in).sum();
    // The accepting state is the first that the construction makes, and so follows the forks.
    let mut counters = [0, fork_count];
    let numbers = Vec::from_iter(nfa.states.iter().map(|state| {
        let counter = &mut counters[usize::from(forks_in(state) == 0)];
        std::mem::replace(counter, *counter + forks_in(state).max(1))
    }));
    let to = |state: &usize| number(numbers[*state]);
    let (mut forks, mut others, mut classes) = (Vec::new(), Vec::new(), Classes::default());
    for state in &nfa.states {
        let (name, arguments) = match state {
            NfaState::Split(ways) if !ways.is_empty() => {
                for (index, way) in ways.iter().enumerate().take(forks_in(state)) {
                    let is_last = index + 1 == forks_in(state);
                    let second =
                        if is_last { to(&ways[ways.len() - 1]) } else { number(forks.len() + 1) };
                    let first = to(way);
                    forks.push(quote!(Fork(#first, #second)));
                }
                continue;
            }
            NfaState::Split(_) => (quote!(Reject), None),
            NfaState::Accept(_) => (quote!(Accept), None),
            NfaState::Consume(set, next) => (quote!(Consume), Some((classes.number(set), next))),
            NfaState::Look(look, next) if look.after.symbols.is_empty() => {
                (quote!(AtEnd), Some((quote!(), next)))
            }
            NfaState::Look(look, next) => {
                let (class, edge) = (classes.number(&look.before.symbols), look.before.edge);
                (quote!(After), Some((quote!(#class #edge,), next)))
            }
            NfaState::RoundStart(next) => (quote!(RoundStart), Some((quote!(), next))),
            NfaState::RoundEnd(next) => (quote!(RoundEnd), Some((quote!(), next))),
        };
        let arguments = arguments
            .map(|(before, next)| (before, to(next)))
            .map(|(before, next)| quote!((#before #next)));
        others.push(quote!(#name #arguments));
    }
    let (fork_count, start, classes) = (number(fork_count), to(&nfa.start), classes.values);
    quote! {{
        use runtime::xereg::State::*;
        xereg::Nfa { states: &[#(#forks,)* #(#others),*], forks: #fork_count, start: #start, classes: &[#(#classes),*] }
    }}
}

#[derive(Default)]
struct Classes<'a> {
    numbers: HashMap<&'a SymbolSet, usize>,
    values: Vec<TokenStream>,
}

impl<'a> Classes<'a> {
    /// The number of `set`, as an argument with its comma.
    fn number(&mut self, set: &'a SymbolSet) -> TokenStream {
        let index = number(*self.numbers.entry(set).or_insert_with(|| {
            let bounds = set
                .ranges()
                .iter()
                .flat_map(|&(first, last)| [first, last])
                .filter_map(char::from_u32);
            self.values.push(quote!(matching::Class(&[#(#bounds),*])));
            self.values.len() - 1
        }));
        quote!(#index,)
    }
}
