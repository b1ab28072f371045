//! Calls: of a value, of a known function, and of a function by itself in tail position.

use super::emitter::{Emitter, Want};
use super::fragment::{Fragment, Repr};
use super::signature::{Parameter, parameters, result_repr, takes_site};
use crate::bug::OrBug;
use crate::languages::csr::ir::{Expr, Function, FunctionId, LocalId, Op, Origin};
use proc_macro2::{Ident, TokenStream};
use quote::quote;

impl Emitter<'_> {
    pub(super) fn call_of_value(&mut self, call: &Expr, want: Want) -> Fragment {
        let callee = self.value(&call.operands[0], Repr::Object).expression();
        let arguments = self.objects(&call.operands[1..]);
        let site = self.site(call.mark);
        Fragment::object(if want.is_tail() {
            quote!(rt::tail_call([#callee, #(#arguments),*], #site))
        } else {
            quote!(rt::call(#callee, [#(#arguments),*], #site, run))
        })
    }

    pub(super) fn direct_call(&mut self, id: FunctionId, call: &Expr, want: Want) -> Fragment {
        let callee = &self.program.functions[id];
        if want == Want::Return && self.program.is_bounce(self.frame.function, id) {
            return self.bounce(id, &call.operands);
        }
        let name = self.names.function(id);
        let arguments = self.arguments(&parameters(callee, self.program), &call.operands);
        let site = takes_site(callee).then(|| self.site(call.mark)).into_iter();
        let mut code = quote!(#name(#(#arguments,)* #(#site,)* run));
        if self.names_callee(callee, want) {
            code.extend(self.inside(id));
        }
        if callee.bounces && !want.is_tail() {
            code = quote!(#code?.force(run));
        }
        Fragment::fallible(code, result_repr(callee))
    }

    /// Whether a limit that is reached in `callee` is to get its name at this call.
    fn names_callee(&self, callee: &Function, want: Want) -> bool {
        let caller = self.current_function();
        // Then the call that has started the recursion gives the name.
        let is_recursion = caller.name == callee.name
            && caller.origin != Origin::Closure
            && callee.origin != Origin::Closure;
        // With something left to do, a call in tail position would no longer be a jump. That matters
        // only where it is made often, and does little.
        let stays_a_jump = want.is_tail() && !callee.loops && caller.origin != Origin::Main;
        !is_recursion && !stays_a_jump && !self.frame.is_in_attempt
    }

    /// Leaves the call of `id` for the caller to make.
    fn bounce(&mut self, id: FunctionId, operands: &[Expr]) -> Fragment {
        let mut arguments = Vec::new();
        for parameter in parameters(&self.program.functions[id], self.program) {
            arguments.push(self.value(&operands[parameter.position], Repr::Object).expression());
        }
        let code = self.names.code(id).or_bug("a function that is called later has its code");
        let script = self.script(&code);
        Fragment::object(quote!(rt::delay([#(#arguments),*], #script)))
    }

    fn arguments(&mut self, parameters: &[Parameter], operands: &[Expr]) -> Vec<TokenStream> {
        let argument = |parameter: &Parameter| {
            self.value(&operands[parameter.position], parameter.repr).expression()
        };
        parameters.iter().map(argument).collect()
    }

    /// A function's call of itself in tail position, which ends a round of its loop.
    pub(super) fn next_round(&mut self, operands: &[Expr]) -> Fragment {
        let mut changed = parameters(self.current_function(), self.program);
        let is_alone = changed.len() == 1;
        changed.retain(|each| !self.stays(each.local, &operands[each.position], is_alone));
        let values = self.arguments(&changed, operands);
        let names: Vec<Ident> =
            changed.iter().map(|parameter| self.parameter_name(parameter.local)).collect();
        self.frame.mutated.extend(changed.iter().map(|parameter| parameter.local));
        Fragment::effect(match (&names[..], &values[..]) {
            ([], _) => quote!(continue;),
            ([name], [value]) => quote!(#name = #value;),
            _ => quote!((#(#names),*) = (#(#values),*);),
        })
    }

    /// Whether `parameter` needs no assignment for the next round, since `argument` is itself.
    fn stays(&self, parameter: LocalId, argument: &Expr, is_alone: bool) -> bool {
        let variable = &self.program.locals[parameter];
        let is_last = match argument.op {
            Op::Share { local, is_last } if local == parameter => is_last,
            Op::Local { local, is_last }
                if local == parameter && !variable.may_be_unevaluated() =>
            {
                is_last
            }
            _ => return false,
        };
        // In `f(p, (p, 0))` a later argument takes `p` away, and in `f(p, p := 1)` it changes `p`.
        let is_untouched = !variable.is_assigned && (is_last || variable.is_int());
        // Each round has a cell of its own.
        !variable.is_cell && (is_alone || is_untouched)
    }
}
