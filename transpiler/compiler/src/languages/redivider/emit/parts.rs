//! The functions that a long body is cut into, and the frame of the variables that they share.

use super::body::{Body, Target};
use super::control::OnFailure;
use crate::languages::redivider::ir::Expr;
use crate::rust::number;
use proc_macro2::TokenStream;
use quote::quote;

impl Body<'_> {
    /// Adds the function of a part to `parts`, and gives its call.
    pub(super) fn part(&mut self, inner: &Expr, target: &Target) -> TokenStream {
        let name = self.locals.add("part");
        let never_fails = self.emitter.firsts.of(inner).never_fails();
        let has_out = std::mem::replace(&mut self.has_out, true);
        let code = self.expr(
            inner,
            &Target::Out,
            if never_fails { &OnFailure::Never } else { &OnFailure::Return },
        );
        self.has_out = has_out;
        // A parser that builds no result has no `out`, and its parts append nothing there.
        let has_target = self.has_out || matches!(target, Target::Local(_));
        let out = if has_target { target.reference() } else { quote!(&mut Text::empty()) };
        let has_frame = self.parser.frame_size > 0;
        let (parameter, frame) =
            (has_frame.then(|| quote!(frame: &mut [Text<'i>])), has_frame.then(|| quote!(frame)));
        self.parts.extend(quote! {
            #[inline(never)]
            fn #name<'i>(run: &mut Run<'i>, text: &[u8], mut at: usize, out: &mut Text<'i>, #parameter) -> Outcome {
                #code
                Ok(at)
            }
        });
        quote!(#name(run, text, at, #out, #frame))
    }

    pub(super) fn frame(&mut self) -> TokenStream {
        if self.parser.frame_size == 0 {
            return TokenStream::new();
        }
        let size = number(self.parser.frame_size);
        let parameters: TokenStream =
            self.parser.parameters.iter().map(|&parameter| self.store(parameter)).collect();
        quote!(let frame = &mut *Text::frame(#size)?; #parameters)
    }

    /// The place of `variable` in the frame, if it has one.
    pub(super) fn slot(&self, variable: usize) -> Option<TokenStream> {
        let slot = number(self.parser.variables[variable].slot?);
        Some(quote!(frame[#slot]))
    }

    /// Moves a variable that has just been bound to its place in the frame, if it has one.
    pub(super) fn store(&mut self, variable: usize) -> TokenStream {
        let name = self.variable(variable);
        self.slot(variable).map(|slot| quote!(#slot = #name;)).unwrap_or_default()
    }
}
