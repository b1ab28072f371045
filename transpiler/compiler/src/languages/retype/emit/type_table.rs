//! The static `TYPES`: the types that the runtime counts through or searches in.

use crate::automata::SymbolSet;
use crate::languages::retype::types::{Count, Shape, TypeId, Types};
use crate::rust::number;
use crate::stack::deeper;
use proc_macro2::{Literal, TokenStream};
use quote::{ToTokens, quote};
use std::collections::HashMap;

#[derive(Default)]
pub(super) struct TypeTable {
    nodes: Vec<TokenStream>,
    indices: HashMap<TypeId, usize>,
}

impl TypeTable {
    /// The index of `ty`, which is added if it is new.
    pub(super) fn index(&mut self, ty: TypeId, types: &Types) -> Literal {
        if !self.indices.contains_key(&ty) {
            let node = deeper(|| self.node(ty, types));
            self.indices.insert(ty, self.nodes.len());
            self.nodes.push(node);
        }
        number(self.indices[&ty])
    }

    fn node(&mut self, ty: TypeId, types: &Types) -> TokenStream {
        let children: Vec<_> =
            types.children(ty).iter().map(|&child| self.index(child, types)).collect();
        let shape = match *types.shape(ty) {
            Shape::Character(_) | Shape::Class(_) => {
                let class = class(&types.class(ty).unwrap_or_default());
                quote!(Class(#class))
            }
            Shape::Sequence(_) => quote!(Sequence(&[#(#children),*])),
            Shape::Choice(_) => quote!(Choice(&[#(#children),*])),
            Shape::Optional(_) => quote!(Optional(#(#children)*)),
            Shape::Repeat { min, max, .. } => {
                let (min, max) = (Literal::u32_unsuffixed(min), option(max.map(u128::from)));
                quote!(Repeat(#(#children)*, #min, #max))
            }
        };
        let facts = types.facts(ty);
        let [shortest, longest] =
            [facts.shortest, facts.longest.unwrap_or(u64::MAX)].map(|length| match length {
                u64::MAX => quote!(u64::MAX),
                _ => Literal::u64_unsuffixed(length).into_token_stream(),
            });
        let values = option(match facts.count {
            Count::Zero => Some(0),
            Count::Last(last) => last.checked_add(1),
            Count::TooMany => None,
        });
        quote!(retype::Node { shape: retype::Shape::#shape, shortest: #shortest, longest: #longest, values: #values })
    }

    pub(super) fn into_item(self) -> Option<TokenStream> {
        let nodes = self.nodes;
        (!nodes.is_empty())
            .then(|| quote!(static TYPES: retype::Types = retype::Types(&[#(#nodes),*]);))
    }
}

/// A `retype::Class`.
pub(super) fn class(set: &SymbolSet) -> TokenStream {
    let ranges = set.ranges().iter().filter_map(|&(first, last)| {
        let (first, last) = (char::from_u32(first)?, char::from_u32(last)?);
        Some(quote!((#first, #last)))
    });
    quote!(retype::Class(&[#(#ranges),*]))
}

fn option(number: Option<u128>) -> TokenStream {
    number.map(Literal::u128_unsuffixed).map_or(quote!(None), |number| quote!(Some(#number)))
}
