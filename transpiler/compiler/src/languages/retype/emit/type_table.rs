//! The static `TYPES`: the types that the runtime counts through or searches in.

use crate::automata::SymbolSet;
use crate::languages::retype::types::{Count, Form, Repetition, TypeId, Types, character_of};
use crate::rust::number;
use crate::stack::deeper;
use index_vec::IndexVec;
use proc_macro2::{Literal, TokenStream};
use quote::{ToTokens, quote};
use std::collections::HashMap;

index_vec::define_index_type! { struct NodeId = u32; }

#[derive(Default)]
pub(super) struct TypeTable {
    nodes: IndexVec<NodeId, TokenStream>,
    ids: HashMap<TypeId, NodeId>,
}

impl TypeTable {
    /// The `retype::TypeId` of `ty`, which is added if it is new.
    pub(super) fn id(&mut self, ty: TypeId, types: &Types) -> TokenStream {
        if !self.ids.contains_key(&ty) {
            let node = deeper(|| self.node(ty, types));
            self.ids.insert(ty, self.nodes.push(node));
        }
        let id = number(self.ids[&ty].index());
        quote!(TypeId(#id))
    }

    fn node(&mut self, ty: TypeId, types: &Types) -> TokenStream {
        let form = self.form(ty, types);
        let facts = types.facts(ty);
        let shortest = length(facts.shortest);
        let longest = length(facts.longest.unwrap_or(u64::MAX));
        let values = option(match facts.count {
            Count::Zero => Some(0),
            Count::Last(last) => last.checked_add(1),
            Count::TooMany => None,
        });
        quote!(retype::Node { form: #form, shortest: #shortest, longest: #longest, values: #values })
    }

    fn form(&mut self, ty: TypeId, types: &Types) -> TokenStream {
        let children: Vec<TokenStream> =
            types.children(ty).iter().map(|&child| self.id(child, types)).collect();
        let of_class = |set: &SymbolSet| {
            let class = class(set);
            quote!(retype::Form::Class(#class))
        };
        match types.form(ty) {
            &Form::Character(character) => of_class(&SymbolSet::single(character)),
            Form::Class(set) => of_class(set),
            Form::Sequence(_) => quote!(retype::Form::Sequence(&[#(#children),*])),
            Form::Choice(_) => quote!(retype::Form::Choice(&[#(#children),*])),
            Form::Optional(_) => quote!(retype::Form::Optional(#(#children)*)),
            &Form::Repeat(Repetition { min, max, .. }) => {
                let min = Literal::u32_unsuffixed(min);
                let max = option(max.map(u128::from));
                quote!(retype::Form::Repeat { body: #(#children)*, min: #min, max: #max })
            }
        }
    }

    pub(super) fn into_item(self) -> Option<TokenStream> {
        let nodes = self.nodes.raw;
        if nodes.is_empty() {
            return None;
        }
        Some(quote!(static TYPES: retype::Types = retype::Types(&[#(#nodes),*]);))
    }
}

/// A `retype::Class`.
pub(super) fn class(set: &SymbolSet) -> TokenStream {
    let firsts = set.ranges().iter().map(|&(first, _)| character_of(first));
    let lasts = set.ranges().iter().map(|&(_, last)| character_of(last));
    quote!(retype::Class(&[#((#firsts, #lasts)),*]))
}

fn length(length: u64) -> TokenStream {
    match length {
        u64::MAX => quote!(u64::MAX),
        _ => Literal::u64_unsuffixed(length).into_token_stream(),
    }
}

fn option(number: Option<u128>) -> TokenStream {
    match number.map(Literal::u128_unsuffixed) {
        Some(number) => quote!(Some(#number)),
        None => quote!(None),
    }
}
