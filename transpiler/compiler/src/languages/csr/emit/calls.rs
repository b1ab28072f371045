//! Calls: of a value, of a known function, and of a function by itself in tail position.

use super::fragment::{Fragment, Repr};
use super::function::{Slot, result_repr};
use super::{Emitter, Want};
use crate::languages::csr::ir::{Expr, FunctionId, Op};
use proc_macro2::{Ident, TokenStream};
use quote::quote;

impl Emitter<'_> {
    pub(super) fn call(&mut self, expr: &Expr, want: Want) -> Fragment {
        let (operands, site) = (self.objects(&expr.operands), self.site(expr.span));
        let (callee, arguments) = (&operands[0], &operands[1..]);
        let is_tail = matches!(want, Want::Return | Want::Yield);
        let call = if is_tail { quote!(tail_call) } else { quote!(call) };
        Fragment::fallible(quote!(rt::#call(#callee, [#(#arguments),*], #site, run)), Repr::Object)
    }

    pub(super) fn direct(&mut self, id: FunctionId, operands: &[Expr], want: Want) -> Fragment {
        let (callee, slots) = (&self.program.functions[id], self.slots(id));
        let caller = &self.program.functions[self.frame.function];
        if want == Want::Return && callee.tail_cycle == caller.tail_cycle {
            let argument = |slot: &Slot| self.argument(&operands[slot.position], Repr::Object);
            let arguments: Vec<TokenStream> = slots.iter().map(argument).collect();
            let body = self.body_on_bundle(id);
            return Fragment::fallible(
                quote!(rt::tail([#(#arguments),*], #body, run)),
                Repr::Object,
            );
        }
        let arguments = self.arguments(&slots, operands);
        let name = &self.function_names[&id];
        let call = quote!(#name(#(#arguments,)* run));
        let must_settle = callee.bounces && !matches!(want, Want::Return | Want::Yield);
        let call = if must_settle { quote!(#call?.settle(run)) } else { call };
        Fragment::fallible(call, result_repr(callee))
    }

    fn arguments(&mut self, slots: &[Slot], operands: &[Expr]) -> Vec<TokenStream> {
        slots.iter().map(|slot| self.argument(&operands[slot.position], slot.repr)).collect()
    }

    /// A function's call of itself in tail position, which ends a round of its loop.
    pub(super) fn next_round(&mut self, operands: &[Expr]) -> Fragment {
        let mut slots = self.slots(self.frame.function);
        let is_alone = slots.len() == 1;
        slots.retain(|slot| {
            let local = &self.program.locals[slot.local];
            let (passed, is_last) = match operands[slot.position].op {
                Op::Share { local, is_last } => (local, is_last),
                Op::Local { local: read, is_last } if !local.may_be_unevaluated() => {
                    (read, is_last)
                }
                _ => return true,
            };
            // A later argument could take the variable's value, or assign to it.
            let is_untouched = is_alone || (!local.is_assigned && (is_last || local.is_int()));
            passed != slot.local || local.is_cell || !is_untouched
        });
        let values = self.arguments(&slots, operands);
        let names: Vec<Ident> = slots.iter().map(|slot| self.argument_name(slot.local)).collect();
        self.frame.mutated.extend(slots.iter().map(|slot| slot.local));
        Fragment::effect(match (&names[..], &values[..]) {
            ([], _) => quote!(continue;),
            ([name], [value]) => quote!(#name = #value;),
            _ => quote!((#(#names),*) = (#(#values),*);),
        })
    }
}
