//! Rust blocks, and the variables in them.

use super::Emitter;
use super::lift::Lifted;
use crate::languages::retype::ir::VariableId;
use crate::rust::number;
use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote};
use std::mem::{replace, take};

index_vec::define_index_type! { pub(super) struct LocalId = u32; }

/// A Rust variable. It is `Copy` or a reference, and so can be passed to any function that captures it.
pub(super) struct Local {
    pub(super) name: Ident,
    pub(super) ty: TokenStream,
    pub(super) access: Access,
}

/// How code gets at the string in a local.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Access {
    Plain,
    /// It is a `State`, which is edited in place.
    State,
    /// The same, but for now this other local has all of it.
    Through(LocalId),
    /// It is a `Part` of a `State`, and can only be written.
    Part,
}

index_vec::define_index_type! {
    /// A position in the runtime's `Slots`.
    pub(super) struct SlotId = u32;
}

/// What stands for a variable of the program.
#[derive(Clone)]
pub(super) enum Binding {
    Local(LocalId),
    /// A variable that outlives the section that defines it.
    Slot {
        slots: LocalId,
        slot: SlotId,
    },
    Function(Lifted),
}

impl Emitter<'_> {
    pub(super) fn push(&mut self, statement: TokenStream) {
        self.frame.statements.push(statement);
    }

    /// The statements that `write` pushes, and then the tokens that it gives. They have to go into
    /// braces of their own.
    pub(super) fn scoped(&mut self, write: impl FnOnce(&mut Self) -> TokenStream) -> TokenStream {
        let scope = self.names.open();
        let outer = take(&mut self.frame.statements);
        let tail = write(self);
        let statements = replace(&mut self.frame.statements, outer);
        self.names.close(scope);
        quote!(#(#statements)* #tail)
    }

    /// As [`Self::scoped`], in braces unless it is one expression.
    pub(super) fn block(&mut self, write: impl FnOnce(&mut Self) -> TokenStream) -> TokenStream {
        let mut is_expression = false;
        let code = self.scoped(|emitter| {
            let tail = write(emitter);
            is_expression = emitter.frame.statements.is_empty() && !tail.is_empty();
            tail
        });
        if is_expression { code } else { quote!({ #code }) }
    }

    /// A new local, whose `let` the caller has to write.
    pub(super) fn new_local(&mut self, name: &str, ty: TokenStream) -> LocalId {
        let name = self.names.local(name);
        self.locals.push(Local { name, ty, access: Access::Plain })
    }

    /// Makes a new local stand for `id`. `role` names one that the source does not.
    pub(super) fn declare(&mut self, id: VariableId, role: &str) -> Ident {
        let ty = self.signatures.name(&self.program.variables[id].ty);
        let local = self.new_local(&self.name_of(id, role), quote!(#ty<'_>));
        self.bindings.insert(id, Binding::Local(local));
        self.local(local)
    }

    pub(super) fn name_of(&self, id: VariableId, role: &str) -> String {
        self.program.variables[id].name.map_or_else(|| role.into(), String::from)
    }

    /// Uses a local, which captures it if it belongs to another function.
    pub(super) fn local(&mut self, id: LocalId) -> Ident {
        if id < self.frame.first_local {
            self.frame.captures.insert(id);
        }
        self.locals[id].name.clone()
    }

    pub(super) fn binding(&self, id: VariableId) -> Binding {
        match self.bindings[&id] {
            Binding::Local(local) => match self.locals[local].access {
                Access::Through(whole) => Binding::Local(whole),
                Access::Plain | Access::State | Access::Part => Binding::Local(local),
            },
            ref other => other.clone(),
        }
    }

    /// A string in the form that its local has, or a function as a value.
    pub(super) fn variable(&mut self, id: VariableId) -> TokenStream {
        match self.binding(id) {
            Binding::Local(local) => self.local(local).into_token_stream(),
            Binding::Slot { slots, slot } => {
                let slots = self.local(slots);
                let slot = number(slot.index());
                quote!(#slots.get(#slot)?)
            }
            Binding::Function(function) => self.closure(&function, &self.program.variables[id].ty),
        }
    }
}
