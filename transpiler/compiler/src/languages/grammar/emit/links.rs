//! The links of the chain: every shape of every rule, in their order, each with its names.

use super::rule::rule_function;
use crate::bug::OrBug;
use crate::languages::grammar::ir::{Program, RuleId, ShapeId};
use crate::rust::{Names, number};
use index_vec::IndexVec;
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

index_vec::define_index_type! {
    pub(super) struct LinkId = u32;
}

pub(super) struct Link {
    pub(super) rule: RuleId,
    pub(super) shape: ShapeId,
    /// In snake case, such as `rule_3_shape_1`.
    pub(super) name: String,
    constant: Ident,
    /// A constant that is not used would be a warning.
    is_constant_used: bool,
}

pub(super) struct Links {
    pub(super) all: IndexVec<LinkId, Link>,
}

impl Link {
    pub(super) fn function(&self) -> Ident {
        format_ident!("chain_{}", self.name)
    }
}

impl Links {
    pub(super) fn of(program: &Program, constant_names: &mut Names) -> Self {
        let mut all = IndexVec::new();
        for (rule_id, rule) in program.rules.iter_enumerated() {
            for shape in rule.shapes().indices() {
                let mut name = rule_function(rule).to_string();
                if rule.shapes().len() > 1 {
                    name += &format!("_shape_{}", shape.index());
                }
                all.push(Link {
                    rule: rule_id,
                    shape,
                    constant: constant_names.constant(&name),
                    is_constant_used: false,
                    name,
                });
            }
        }
        Links { all }
    }

    pub(super) fn find(&self, rule: RuleId, shape: ShapeId) -> LinkId {
        let found = self.all.binary_search_by_key(&(rule, shape), |link| (link.rule, link.shape));
        found.or_bug("every shape is a link")
    }

    pub(super) fn constant(&mut self, link: LinkId) -> Ident {
        self.all[link].is_constant_used = true;
        self.all[link].constant.clone()
    }

    /// The constants that have been used, and the table `LINKS`.
    pub(super) fn definitions(&self, program: &Program) -> TokenStream {
        let mut constants = TokenStream::new();
        for (id, link) in self.all.iter_enumerated() {
            if link.is_constant_used {
                let name = &link.constant;
                let id = number(id.index());
                constants.extend(quote!(const #name: LinkId = LinkId(#id);));
            }
        }
        let rules = self.all.iter().map(|link| number(program.rules[link.rule].turn.index()));
        quote! {
            #constants
            static LINKS: &[RuleId] = &[#(RuleId(#rules)),*];
        }
    }
}
