//! A nondeterministic automaton as the runtime's `Nfa`.
//!
//! That form has only forks of two ways. They come first and the accepting state next, so that the
//! numbers of the states whose visits are noted can index a bit set.

use crate::automata::{Nfa, NfaState, NfaStateId, SymbolSet, class_value};
use crate::bug::bug;
use crate::rust::number;
use index_vec::IndexVec;
use proc_macro2::{Literal, TokenStream};
use quote::quote;
use std::collections::HashMap;

index_vec::define_index_type! {
    /// A state in the runtime's numbering.
    struct StateId = u32;
}

index_vec::define_index_type! {
    struct ClassId = u32;
}

struct Writer<'a> {
    /// For each state of the compiler's automaton.
    ids: IndexVec<NfaStateId, StateId>,
    forks: Vec<TokenStream>,
    others: Vec<TokenStream>,
    class_ids: HashMap<&'a SymbolSet, ClassId>,
    classes: IndexVec<ClassId, TokenStream>,
}

pub(super) fn value(nfa: &Nfa) -> TokenStream {
    if !matches!(nfa.states[0], NfaState::Accept(_)) {
        bug("the accepting state is the first that is made, and so follows the forks");
    }
    let mut writer = Writer {
        ids: renumber(nfa),
        forks: Vec::new(),
        others: Vec::new(),
        class_ids: HashMap::new(),
        classes: Default::default(),
    };
    for state in &nfa.states {
        writer.add(state);
    }
    let start = writer.id(nfa.start);
    let fork_count = number(writer.forks.len());
    let states = writer.forks.iter().chain(&writer.others);
    let classes = writer.classes.iter();
    quote! {{
        use runtime::xereg::State::*;
        xereg::Nfa {
            states: &[#(#states),*],
            forks: #fork_count,
            start: #start,
            classes: &[#(#classes),*],
        }
    }}
}

/// How many forks `state` becomes. A split of one way is a fork whose ways are the same.
fn fork_count(state: &NfaState) -> usize {
    match state {
        NfaState::Split(ways) if !ways.is_empty() => (ways.len() - 1).max(1),
        _ => 0,
    }
}

fn renumber(nfa: &Nfa) -> IndexVec<NfaStateId, StateId> {
    let mut next_fork = StateId::new(0);
    let mut next_other = StateId::new(nfa.states.iter().map(fork_count).sum());
    let mut ids = IndexVec::new();
    for state in &nfa.states {
        if fork_count(state) > 0 {
            ids.push(next_fork);
            next_fork += fork_count(state);
        } else {
            ids.push(next_other);
            next_other += 1;
        }
    }
    ids
}

impl<'a> Writer<'a> {
    fn add(&mut self, state: &'a NfaState) {
        let written = match state {
            NfaState::Split(ways) if ways.is_empty() => quote!(Reject),
            NfaState::Split(ways) => return self.add_forks(ways),
            NfaState::Accept(_) => quote!(Accept),
            NfaState::Consume(set, next) => {
                let class = self.class(set);
                let next = self.id(*next);
                quote!(Consume(#class, #next))
            }
            NfaState::Look(look, next) if look.after.symbols.is_empty() => {
                let next = self.id(*next);
                quote!(AtEnd(#next))
            }
            NfaState::Look(look, next) => {
                let class = self.class(&look.before.symbols);
                let holds_at_start = look.before.edge;
                let next = self.id(*next);
                quote!(After(#class, #holds_at_start, #next))
            }
            NfaState::RoundStart(next) => {
                let next = self.id(*next);
                quote!(RoundStart(#next))
            }
            NfaState::RoundEnd(next) => {
                let next = self.id(*next);
                quote!(RoundEnd(#next))
            }
        };
        self.others.push(written);
    }

    /// The ways `a`, `b` and `c` are a fork of `a` and the next fork, which is one of `b` and `c`.
    fn add_forks(&mut self, mut ways: &[NfaStateId]) {
        while ways.len() > 2 {
            self.add_fork(self.id(ways[0]), number(self.forks.len() + 1));
            ways = &ways[1..];
        }
        self.add_fork(self.id(ways[0]), self.id(ways[ways.len() - 1]));
    }

    fn add_fork(&mut self, first: Literal, second: Literal) {
        self.forks.push(quote!(Fork(#first, #second)));
    }

    fn id(&self, state: NfaStateId) -> Literal {
        number(self.ids[state].index())
    }

    fn class(&mut self, set: &'a SymbolSet) -> Literal {
        let id = self.class_ids.entry(set).or_insert_with(|| self.classes.push(class_value(set)));
        number(id.index())
    }
}
