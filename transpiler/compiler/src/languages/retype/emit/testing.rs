//! Testing whether a string is of a type, by the type's plan or else by the runtime's search.

use super::Emitter;
use super::helpers::Job;
use crate::automata::{TooBig, byte_pattern};
use crate::languages::retype::ir::{Arm, BytePattern, Test};
use crate::languages::retype::types::TypeId;
use crate::rust::number;
use crate::source::Span;
use proc_macro2::{Ident, Literal, TokenStream};
use quote::{ToTokens, quote};

impl Emitter<'_> {
    /// Whether the `Str` `value` is of the type `ty`, which the source asks at `span`.
    pub(super) fn test(&mut self, ty: TypeId, value: &TokenStream, span: Span) -> TokenStream {
        if let Some(plan) = self.program.plans.tests.get(&ty)
            && let Ok(function) =
                self.helper(Job::Test, ty, span, |emitter| emitter.test_function(plan, ty, span))
        {
            return quote!(#function(#value));
        }
        let id = self.type_table.id(ty, self.types);
        quote!(TYPES.contains(run, #id, #value)?)
    }

    /// The pattern of a `match` on the bytes of `text` that chooses `arm`.
    pub(super) fn option_pattern(&mut self, arm: &Arm, text: &Ident) -> TokenStream {
        match self.program.plans.patterns.get(&arm.option) {
            Some(BytePattern::Constant(constant)) => {
                Literal::byte_string(constant.as_bytes()).into_token_stream()
            }
            Some(BytePattern::Byte(set)) => {
                let byte = byte_pattern(set);
                quote!([#byte])
            }
            None => {
                let test = self.test(arm.option, &quote!(#text), arm.lambda.span);
                quote!(_ if #test)
            }
        }
    }

    fn test_function(
        &mut self,
        plan: &Test,
        ty: TypeId,
        span: Span,
    ) -> Result<TokenStream, TooBig> {
        let matcher = self.matcher(&plan.dfa, "match all of", ty, span)?;
        let min = number(plan.min as usize);
        let has_length = match plan.max.map(|max| number(max as usize)) {
            None if plan.min == 0 => None,
            None => Some(quote!(text.characters() >= #min &&)),
            Some(max) => Some(quote!((#min..=#max).contains(&text.characters()) &&)),
        };
        Ok(quote!((text: Str<'_>) -> bool { #has_length #matcher(text.bytes(), 0).is_some() }))
    }
}
