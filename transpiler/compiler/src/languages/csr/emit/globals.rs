//! Where each global variable is kept.

use crate::languages::csr::ir::{GlobalId, Op, Program, Variable};
use crate::rust::{Names, number};
use proc_macro2::{Ident, TokenStream};
use quote::quote;
use std::collections::{BTreeMap, BTreeSet};

/// The length of the runtime's `Run::integers`.
const INTEGERS: usize = 128;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Storage {
    Integer(usize),
    Variable(usize),
    /// Its functions are a static.
    Functions,
}

pub(super) struct Globals {
    /// Only those that the emitted code mentions.
    pub(super) places: BTreeMap<GlobalId, (Ident, Storage)>,
    /// How many are a [`Storage::Variable`].
    pub(super) variables: usize,
}

impl Globals {
    pub(super) fn new(program: &Program, names: &mut Names) -> Self {
        // The runtime expects the inputs first.
        let mut mentioned = BTreeSet::new();
        for &function in &program.reachable {
            program.functions[function].body.walk(&mut |expr| {
                if let Op::Global(id) | Op::Functions(id) | Op::Assign(Variable::Global(id), _) =
                    expr.op
                {
                    mentioned.insert((!program.globals[id].is_input, id));
                }
            });
        }
        let (mut places, mut integers, mut variables) = (BTreeMap::new(), 0, 0);
        for (_, id) in mentioned {
            let global = &program.globals[id];
            let storage = if !global.functions().is_empty() {
                Storage::Functions
            } else if global.types.is_int() && !global.is_bound && integers < INTEGERS {
                integers += 1;
                Storage::Integer(integers - 1)
            } else {
                variables += 1;
                Storage::Variable(variables - 1)
            };
            places.insert(id, (names.constant(&global.name), storage));
        }
        Globals { places, variables }
    }

    /// A constant for the index of each variable.
    pub(super) fn constants(&self) -> TokenStream {
        let constants = self.places.values().filter_map(|(name, storage)| match *storage {
            Storage::Integer(index) | Storage::Variable(index) => {
                let index = number(index);
                Some(quote!(const #name: usize = #index;))
            }
            Storage::Functions => None,
        });
        constants.collect()
    }

    pub(super) fn inputs<'a>(&self, program: &'a Program) -> Vec<&'a str> {
        let globals = self.places.keys().map(|&id| &program.globals[id]);
        globals.filter(|global| global.is_input).map(|global| &*global.name).collect()
    }
}
