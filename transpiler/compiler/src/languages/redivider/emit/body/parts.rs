//! The functions that a long body is cut into.

use super::Body;
use super::failure::OnFailure;
use super::target::Target;
use crate::languages::redivider::emit::signature::Out;
use crate::languages::redivider::ir::Expr;
use proc_macro2::TokenStream;
use quote::quote;

impl Body<'_> {
    /// Adds a function for `inner` to the parts, and gives its call.
    pub(super) fn part(
        &mut self,
        inner: &Expr,
        target: &Target,
        failure: OnFailure,
    ) -> TokenStream {
        let name = self.locals.add("part");
        let has_result = !matches!(target, Target::Nothing);
        let can_fail = !matches!(failure, OnFailure::Never);
        let mut parameters = Out::new(has_result).parameters();
        let mut arguments = Vec::new();
        if has_result {
            arguments.push(target.reference());
        }
        if self.parser.frame_size > 0 {
            parameters.extend(quote!(frame: &mut [Text<'i>]));
            arguments.push(quote!(frame));
        }

        let inner_target = if has_result { Target::Out } else { Target::Nothing };
        let inner_failure = if can_fail { OnFailure::Return } else { OnFailure::Never };
        let outer_depth = std::mem::take(&mut self.choice_depth);
        let code = self.expr(inner, &inner_target, inner_failure);
        self.choice_depth = outer_depth;
        self.parts.extend(quote! {
            #[inline(never)]
            fn #name<'i>(#parameters) -> Outcome {
                #code
                Ok(at)
            }
        });

        let outcome = quote!(#name(run, text, at, #(#arguments),*));
        if can_fail {
            failure.advance_by_call(&outcome, self.sites)
        } else {
            quote!(at = #outcome?;)
        }
    }
}
