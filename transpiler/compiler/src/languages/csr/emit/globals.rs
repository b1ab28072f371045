//! Where each global variable is kept.

use super::names::ItemNames;
use crate::bug::OrBug;
use crate::languages::csr::ir::{GlobalId, Op, Program};
use crate::rust::number;
use proc_macro2::{Ident, TokenStream};
use quote::quote;
use std::collections::{BTreeMap, BTreeSet};

/// The length of the runtime's `Run::integers`. A module that uses that fails to compile unless the
/// two agree.
const INTEGERS: usize = 128;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Storage {
    /// Among the run's machine integers, at this index.
    Integer(usize),
    /// Among the run's other variables, at this index.
    Variable(usize),
    /// Its functions are a static.
    Functions,
}

pub(super) struct Place {
    /// That of the constant with its index, or of the static.
    pub(super) name: Ident,
    pub(super) storage: Storage,
}

#[derive(Default)]
pub(super) struct Globals {
    /// Only those that the emitted code mentions.
    places: BTreeMap<GlobalId, Place>,
    integers: usize,
    pub(super) variables: usize,
}

impl Place {
    pub(super) fn is_int(&self) -> bool {
        matches!(self.storage, Storage::Integer(_))
    }
}

impl Globals {
    pub(super) fn new(program: &Program, names: &mut ItemNames) -> Self {
        let mut known = BTreeSet::new();
        for expr in program.expressions() {
            if let Op::Functions(id) = expr.op {
                known.insert(id);
            }
        }
        let mut used = Vec::from_iter(program.used_globals());
        // The runtime expects the inputs first.
        used.sort_by_key(|&id| !program.globals[id].is_input);
        let mut globals = Globals::default();
        for id in used {
            let global = &program.globals[id];
            let storage = if known.contains(&id) {
                Storage::Functions
            } else {
                globals.allocate(global.types.is_int() && !global.is_bound)
            };
            globals.places.insert(id, Place { name: names.global(&global.name), storage });
        }
        globals
    }

    fn allocate(&mut self, is_int: bool) -> Storage {
        if is_int && self.integers < INTEGERS {
            self.integers += 1;
            Storage::Integer(self.integers - 1)
        } else {
            self.variables += 1;
            Storage::Variable(self.variables - 1)
        }
    }

    pub(super) fn place(&self, global: GlobalId) -> &Place {
        self.places.get(&global).or_bug("a global variable that is used has a place")
    }

    pub(super) fn kept_as_functions(&self) -> Vec<GlobalId> {
        let places = self.places.iter().filter(|(_, place)| place.storage == Storage::Functions);
        places.map(|(&global, _)| global).collect()
    }

    /// A constant for the index of each variable.
    pub(super) fn constants(&self) -> TokenStream {
        let mut constants = TokenStream::new();
        if self.integers > 0 {
            let length = number(INTEGERS);
            constants.extend(quote!(const _: () = rt::require_integers(#length);));
        }
        for Place { name, storage } in self.places.values() {
            if let Storage::Integer(index) | Storage::Variable(index) = *storage {
                let index = number(index);
                constants.extend(quote!(const #name: usize = #index;));
            }
        }
        constants
    }

    pub(super) fn inputs<'a>(&self, program: &'a Program) -> Vec<&'a str> {
        let globals = self.places.keys().map(|&id| &program.globals[id]);
        globals.filter(|global| global.is_input).map(|global| &*global.name).collect()
    }
}
