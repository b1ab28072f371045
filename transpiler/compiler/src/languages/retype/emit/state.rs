//! A loop's value that is edited in place, as the runtime's `State`.

use super::Emitter;
use super::loops::Source;
use super::scope::{Access, Binding, LocalId};
use super::value::Value;
use crate::bug::bug;
use crate::languages::retype::ir::{Expr, Lambda, Step, VariableId};
use proc_macro2::{Ident, TokenStream};
use quote::quote;

impl Emitter<'_> {
    /// A loop in which each round writes the next value, with pieces of the previous one.
    pub(super) fn edit(&mut self, start: Value, step: &Step, source: Source) -> Value {
        let start = self.borrow(start);
        let state = self.declare(step.previous(), "value");
        self.make_state(step.previous());
        let next = self.names.local("next");
        self.push(quote! {
            let #state = &mut retype::State::new(#start)?;
            let #next = &mut #state.builder();
        });
        let write = |emitter: &mut Self| {
            emitter.count_round(step);
            emitter.write(&step.lambda.body, &next);
        };
        let advance = quote!(#state.replace(#next)?;);
        if let Source::FixedPoints { pieces, required } = source {
            self.fixed_points(step, pieces, required, &advance, |emitter| {
                write(emitter);
                quote!(#state.is_same_as(#next))
            });
        } else {
            self.for_each_round(step, source, |emitter| {
                write(emitter);
                emitter.push(advance);
            });
        }
        let last = self.names.local(&format!("last {state}"));
        self.push(quote!(let #last = #state.finish();));
        Value::Owned(last)
    }

    /// Makes a variable that has just been declared a `State`.
    pub(super) fn make_state(&mut self, id: VariableId) {
        self.redeclare(id, quote!(&mut retype::State), Access::State);
    }

    /// `parts` is an array with a `Part` for each parameter of `lambda`.
    pub(super) fn declare_parts_of_state(&mut self, lambda: &Lambda, parts: &TokenStream) {
        self.declare_pieces(lambda, parts);
        for &id in &lambda.parameters {
            if self.program.passed_on.contains(&id) {
                self.redeclare(id, quote!(retype::Part<'_>), Access::Part);
            } else {
                let name = self.variable(id);
                self.push(quote!(let #name = #name.whole()?;));
            }
        }
    }

    fn redeclare(&mut self, id: VariableId, ty: TokenStream, access: Access) {
        let Binding::Local(local) = self.bindings[&id] else { bug("a parameter is a local") };
        self.locals[local].ty = ty;
        self.locals[local].access = access;
    }

    /// Whether `id` is no `Str`, and so has to write itself to a builder.
    pub(super) fn may_have_gaps(&self, id: VariableId) -> bool {
        matches!(self.binding(id), Binding::Local(local) if self.locals[local].access != Access::Plain)
    }

    pub(super) fn is_state(&self, local: LocalId) -> bool {
        self.locals[local].access == Access::State
    }

    /// The local of `id`, if that is a `State`.
    pub(super) fn state_of(&self, id: VariableId) -> Option<LocalId> {
        let Binding::Local(local) = self.binding(id) else { return None };
        self.is_state(local).then_some(local)
    }

    /// Appends the value of `expr`, in which `id` is a `Str`, to the builder `output`.
    pub(super) fn write_with_whole(&mut self, id: VariableId, expr: &Expr, output: &Ident) {
        // In the other forms of a function that edits, it is one anyway.
        let Some(state) = self.state_of(id) else { return self.write(expr, output) };
        let state_name = self.local(state);
        let whole = self.new_local(&format!("all of {state_name}"), quote!(Str<'_>));
        let whole_name = self.local(whole);
        self.push(quote!(let #whole_name = #state_name.whole();));
        self.locals[state].access = Access::Through(whole);
        self.write(expr, output);
        self.locals[state].access = Access::State;
    }
}
