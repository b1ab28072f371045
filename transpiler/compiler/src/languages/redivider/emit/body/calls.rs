//! Calls and jumps.

use super::Body;
use super::failure::OnFailure;
use super::target::Target;
use crate::bug::bug;
use crate::languages::redivider::ir::{Call, Jumps};
use proc_macro2::TokenStream;
use quote::quote;

impl Body<'_> {
    pub(super) fn call(&mut self, call: &Call, target: &Target, failure: OnFailure) -> TokenStream {
        let callee = &self.emitter.program.parsers[call.parser];
        let name = &self.emitter.names.parsers[call.parser];
        let mut arguments = self.arguments(call);
        if callee.builds_result {
            arguments.insert(0, target.reference());
        }
        let mut outcome = quote!(#name(run, text, at, #(#arguments),*));
        // Any other parser does a bounded amount of work, so a limit is not its doing.
        if callee.counts_steps && callee.declaration != self.parser.declaration {
            outcome.extend(self.emitter.inside(callee));
        }
        failure.advance_by_call(&outcome, self.sites)
    }

    /// A jump has no code after it that could make its soft failure a hard one. So it leaves the site
    /// in `committed`, for the round that fails.
    pub(super) fn jump(&mut self, call: &Call, failure: OnFailure) -> TokenStream {
        match self.parser.jumps {
            Jumps::Loop => {
                let commit =
                    self.can_fail_softly().then(|| self.commit(failure, quote!(committed)));
                let assignments = self.next_parameters(call);
                quote!(#commit #assignments continue 'call;)
            }
            Jumps::Trampoline(_) => {
                let commit = self.commit(failure, quote!(tail.committed));
                let call = self.emitter.call_value(call.parser, &self.arguments(call));
                quote!(#commit return Ok(Next::Call(at, #call));)
            }
            Jumps::Nowhere => bug("a parser with a jump has a loop or a trampoline"),
        }
    }

    fn commit(&mut self, failure: OnFailure, committed: TokenStream) -> TokenStream {
        let OnFailure::Hard(site) = failure else { return TokenStream::new() };
        let site = self.sites.id(site);
        quote!(#committed = Some(#site);)
    }

    fn arguments(&self, call: &Call) -> Vec<TokenStream> {
        call.arguments.iter().map(|&argument| self.value(argument)).collect()
    }

    /// Gives the parameters their values for the next round of the loop.
    fn next_parameters(&self, call: &Call) -> TokenStream {
        let mut changed = Vec::new();
        let mut names = Vec::new();
        let mut values = Vec::new();
        let mut reads_a_changed_one = false;
        for (&parameter, &argument) in self.parser.parameters.iter().zip(&call.arguments) {
            let is_in_frame = self.parser.variables[parameter].slot.is_some();
            if argument.variable == parameter && argument.is_last && !is_in_frame {
                continue;
            }
            // The parameters are in ascending order.
            reads_a_changed_one |= changed.binary_search(&argument.variable).is_ok();
            changed.push(parameter);
            names.push(self.name(parameter));
            values.push(self.value(argument));
        }
        if reads_a_changed_one {
            // As in `f(a, b): f(b, a)`.
            quote!((#(#names),*) = (#(#values),*);)
        } else {
            quote!(#(#names = #values;)*)
        }
    }
}
