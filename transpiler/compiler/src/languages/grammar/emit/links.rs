//! The links of the chain: every shape of every rule, in their order, each with its names.

use super::rule::rule_function;
use crate::bug::OrBug;
use crate::languages::grammar::ir::{Program, RuleId, ShapeId, Successor};
use crate::rust::Names;
use index_vec::IndexVec;
use proc_macro2::Ident;
use quote::format_ident;

index_vec::define_index_type! {
    pub(super) struct LinkId = u32;
}

pub(super) struct Link {
    pub(super) rule: RuleId,
    pub(super) shape: ShapeId,
    /// In snake case, such as `rule_3_shape_1`.
    pub(super) name: String,
    pub(super) constant: Ident,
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
                    name,
                });
            }
        }
        Links { all }
    }

    /// `None` if `successor` is no shape.
    pub(super) fn constant_of(&self, successor: &Successor) -> Option<&Ident> {
        let wanted = (successor.rule, successor.shape?);
        let found = self.all.binary_search_by_key(&wanted, |link| (link.rule, link.shape));
        Some(&self.all[found.or_bug("every shape is a link")].constant)
    }
}
