//! The automata of the regular parts: deterministic ones as code, the others as data.

use super::{Emitter, nfa};
use crate::automata::{Dfa, DfaStateId, Matchers, Transition, table_function};
use crate::bug::OrBug;
use crate::languages::xereg::ir::{DfaId, NfaId, Node, Regular};
use crate::rust::number;
use proc_macro2::{Ident, TokenStream};
use quote::quote;
use std::collections::HashMap;

/// Past this many states written as code, further automata are tables, which rustc reads faster.
const MOST_CODED_STATES: usize = 400;

/// Each is written when it is first needed.
#[derive(Default)]
pub(super) struct AutomatonItems {
    pub(super) matchers: Matchers,
    functions: HashMap<DfaId, Ident>,
    tables: HashMap<DfaId, Ident>,
    nfas: HashMap<NfaId, Ident>,
    coded_states: usize,
    items: Vec<TokenStream>,
}

impl AutomatonItems {
    pub(super) fn into_items(self) -> TokenStream {
        let items = self.items;
        let shared = self.matchers.into_items();
        quote!(#(#items)* #shared)
    }
}

impl Emitter<'_> {
    /// An expression for the outcome of a regular part and then of `next`, which starts with `following`.
    pub(super) fn regular(
        &mut self,
        regular: Regular,
        following: Option<&Node>,
        next: &TokenStream,
    ) -> TokenStream {
        match regular {
            Regular::Single(dfa) => {
                let automaton = self.dfa_function(dfa);
                quote!(run.scan(at, #automaton))
            }
            Regular::Run { longest, required } => {
                let automaton = self.dfa_function(longest);
                let least = if required { quote!(at + 1) } else { quote!(at) };
                let wanted = self.wanted_byte(following);
                quote!(run.give_back(#least, run.scan(at, #automaton)?, #wanted, #next))
            }
            Regular::Complement(dfa) => {
                let table = self.dfa_table(dfa);
                let sink = sink(&self.program.automata.dfas[dfa].automaton);
                quote!(run.regular_complement(at, &#table, #sink, #next))
            }
            Regular::Ways(nfa) => {
                let automaton = self.nfa_static(nfa);
                quote!(run.each_way(at, &#automaton, #next))
            }
        }
    }

    pub(super) fn dfa_table(&mut self, id: DfaId) -> Ident {
        let dfa = &self.program.automata.dfas[id].automaton;
        let table = self.automata.tables.entry(id).or_insert_with(|| {
            self.automata.matchers.table(dfa).or_bug("each automaton that is kept fits a table")
        });
        table.clone()
    }

    pub(super) fn dfa_function(&mut self, id: DfaId) -> Ident {
        if let Some(name) = self.automata.functions.get(&id) {
            return name.clone();
        }
        let dfa = &self.program.automata.dfas[id];
        let name = self.local_name("automaton");
        self.automata.coded_states += dfa.automaton.rows.len();
        let function = if self.automata.coded_states <= MOST_CODED_STATES {
            let function = self.automata.matchers.function(&name, &dfa.automaton);
            function.or_bug("each automaton that is kept fits a table")
        } else {
            let table = self.dfa_table(id);
            table_function(&name, &table)
        };
        let comment = self.comment(dfa.span);
        self.automata.items.push(quote!(#comment #function));
        self.automata.functions.insert(id, name.clone());
        name
    }

    pub(super) fn nfa_static(&mut self, id: NfaId) -> Ident {
        if let Some(name) = self.automata.nfas.get(&id) {
            return name.clone();
        }
        let nfa = &self.program.automata.nfas[id];
        let name = self.names.constant(&format!("ways {}", self.place));
        let value = nfa::value(&nfa.automaton);
        let comment = self.comment(nfa.span);
        self.automata.items.push(quote!(#comment static #name: xereg::Nfa = #value;));
        self.automata.nfas.insert(id, name.clone());
        name
    }
}

/// An `Option` of the state of the table in which `dfa` matches whatever follows.
fn sink(dfa: &Dfa) -> TokenStream {
    let is_sink = |&state: &DfaStateId| {
        let row = &dfa.rows[state];
        let stays = |cell: &Transition| cell.next == Some(state);
        dfa.always_accepts(state) && row[..dfa.alphabet.classes.len()].iter().all(stays)
    };
    match dfa.rows.indices().find(is_sink) {
        None => quote!(None),
        Some(Dfa::START) => quote!(Some(matching::Table::START)),
        Some(state) => {
            let state = number(state.index());
            quote!(Some(matching::Table::START + #state))
        }
    }
}
