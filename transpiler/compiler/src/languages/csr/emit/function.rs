//! The Rust function of a function, a binding or a part.

use super::fragment::Repr;
use super::{Emitter, Frame, RESERVED, Want, takes_site};
use crate::languages::csr::ir::{Function, FunctionId, LocalId, Origin, Passing};
use crate::rust::{Names, doc, source_doc};
use proc_macro2::{Ident, TokenStream};
use quote::quote;

pub(super) fn result_repr(function: &Function) -> Repr {
    Repr::of(function.result.is_int() && !function.bounces && function.origin != Origin::Main)
}

/// A parameter of the Rust function.
pub(super) struct Slot {
    pub(super) local: LocalId,
    pub(super) repr: Repr,
    /// Among the operands of a call.
    pub(super) position: usize,
}

impl Emitter<'_> {
    /// What `function` captures, and then the parameters that it uses.
    pub(super) fn slots(&self, function: FunctionId) -> Vec<Slot> {
        let Function { captures, parameters, .. } = &self.program.functions[function];
        let slot = |(position, &id): (usize, &LocalId)| {
            let local = &self.program.locals[id];
            let is_int =
                if position < captures.len() { local.is_int() } else { local.arrives_as_int() };
            let slot = Slot { local: id, repr: Repr::of(is_int), position };
            (local.passing != Passing::Unused).then_some(slot)
        };
        captures.iter().chain(parameters).enumerate().filter_map(slot).collect()
    }

    pub(super) fn enter_frame(&mut self, function: FunctionId) {
        self.frame = Frame { function, names: Names::reserving(RESERVED), ..Frame::default() };
    }

    pub(super) fn function(&mut self, id: FunctionId) -> TokenStream {
        self.enter_frame(id);
        let (function, slots) = (&self.program.functions[id], self.slots(id));
        let mut cells = TokenStream::new();
        for slot in &slots {
            let name = self.local_name(slot.local);
            if slot.position >= function.captures.len() && self.program.locals[slot.local].is_cell {
                let argument = self.fresh_name(&format!("{name} argument"));
                let value = boxed(&argument, slot.repr);
                cells.extend(quote!(let #name = rt::cell(#value)?;));
                self.frame.arguments.insert(slot.local, argument);
            }
        }
        let names: Vec<Ident> = slots.iter().map(|slot| self.argument_name(slot.local)).collect();
        let trace = self.trace(function, &slots, &names);
        let body = self.expression(&function.body, Want::Return).contents();
        let body = match function.loops {
            true => quote!(loop { run.step()?; #trace #cells #body }),
            false => quote!(#trace #cells #body),
        };
        let name = &self.function_names[&id];
        let step = (!function.loops).then(|| quote!(run.step()?;));
        let guard = function.is_guarded.then(|| {
            quote! {
                if rt::is_low() {
                    return rt::grow(move || #name(#(#names,)* run))?;
                }
                #step
            }
        });
        let parameters = slots.iter().zip(&names).map(|(slot, name)| {
            let (mutability, repr) = (self.mutability(slot.local), slot.repr.tokens());
            quote!(#mutability #name: #repr)
        });
        let site = takes_site(function).then(|| quote!(site: rt::Site,));
        let (attributes, result) = (self.attributes(function), result_repr(function).tokens());
        let item = quote! {
            #attributes
            fn #name(#(#parameters,)* #site run: &mut Run<'_>) -> Result<#result> {
                #guard
                #body
            }
        };
        let thunks = std::mem::take(&mut self.frame.thunks);
        let entry = self.closure_entry(id);
        quote!(#item #thunks #entry)
    }

    /// The Rust parameter of `local`. That of a cell has a name of its own.
    pub(super) fn argument_name(&mut self, local: LocalId) -> Ident {
        self.frame.arguments.get(&local).cloned().unwrap_or_else(|| self.local_name(local))
    }

    fn attributes(&self, function: &Function) -> TokenStream {
        let source = source_doc(&self.context.sources, function.span);
        match function.origin {
            Origin::Main => doc("The program's own expression."),
            // Inlining it would bring back the large function.
            Origin::Part => quote!(#source #[inline(never)]),
            _ if function.has_only_base_cases => quote!(#source #[inline(always)]),
            _ => source,
        }
    }

    fn trace(&self, function: &Function, slots: &[Slot], names: &[Ident]) -> Option<TokenStream> {
        let is_named = matches!(function.origin, Origin::Function | Origin::Binding);
        if !self.context.trace || !is_named || function.is_library {
            return None;
        }
        let mut arguments = vec![quote!(None); function.arity()];
        for (slot, name) in slots.iter().zip(names).skip(function.captures.len()) {
            arguments[slot.position - function.captures.len()] = match slot.repr {
                Repr::Object => quote!(Some(#name.clone())),
                _ => quote!(Some(Object::Int(#name))),
            };
        }
        let (name, place) = (&*function.name, self.context.sources.place(function.span));
        Some(quote!(let _frame = rt::trace_call(#name, &[#(#arguments),*], #place, run);))
    }
}

fn boxed(name: &Ident, repr: Repr) -> TokenStream {
    if repr == Repr::Object { quote!(#name) } else { quote!(Object::Int(#name)) }
}
