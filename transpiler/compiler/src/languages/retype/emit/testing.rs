//! Testing whether a string is of a type, by the type's plan or else by the runtime's search.

use super::Emitter;
use super::helpers::Job;
use super::scanners::Direction;
use crate::automata::{TooBig, byte_pattern};
use crate::languages::retype::ir::{Arm, BytePattern, Shortcut, Test};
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
        if let Some(pattern) = self.pattern_of_bytes(arm) {
            return pattern;
        }
        if let Some(Shortcut::Automaton(dfa)) = &arm.shortcut
            && let Ok(matcher) = self.long_matcher(dfa, "tell", arm.option, arm.lambda.span)
        {
            return quote!(_ if #matcher(#text.bytes(), 0).is_some());
        }
        let test = self.test(arm.option, &quote!(#text), arm.lambda.span);
        quote!(_ if #test)
    }

    /// A pattern with a guard that chooses `arm` for the `State` `state`.
    pub(super) fn state_pattern(&mut self, arm: &Arm, state: &Ident) -> TokenStream {
        let test = if let Some(BytePattern::Constant(text)) =
            self.program.plans.patterns.get(&arm.option)
        {
            let constant = Literal::byte_string(text.as_bytes());
            quote!(#state.equals(#constant))
        } else if let Some(pattern) = self.pattern_of_bytes(arm) {
            quote!(::core::matches!(#state.beginning(), #pattern))
        } else {
            let test = self.test_across_gaps(arm, state);
            test.unwrap_or_else(|| self.test(arm.option, &quote!(#state.whole()), arm.lambda.span))
        };
        quote!(_ if #test)
    }

    fn pattern_of_bytes(&self, arm: &Arm) -> Option<TokenStream> {
        if let Some(Shortcut::FirstByte(set)) = &arm.shortcut {
            let byte = byte_pattern(set);
            return Some(quote!([#byte, ..]));
        }
        Some(match self.program.plans.patterns.get(&arm.option)? {
            BytePattern::Constant(text) => {
                Literal::byte_string(text.as_bytes()).into_token_stream()
            }
            BytePattern::Byte(set) => {
                let byte = byte_pattern(set);
                quote!([#byte])
            }
        })
    }

    /// `None` unless an automaton alone tests for `arm`.
    fn test_across_gaps(&mut self, arm: &Arm, state: &Ident) -> Option<TokenStream> {
        let (dfa, action) = match (&arm.shortcut, self.program.plans.tests.get(&arm.option)) {
            (Some(Shortcut::Automaton(dfa)), _) => (dfa, "tell"),
            (_, Some(Test { dfa, min: 0, max: None })) => (dfa, "match all of"),
            _ => return None,
        };
        let scanner = self.scanner(dfa, Direction::Forward, arm.option, arm.lambda.span).ok()?;
        let matcher = self.long_matcher(dfa, action, arm.option, arm.lambda.span).ok()?;
        Some(quote!(#state.matches(#matcher, &#scanner)))
    }

    fn test_function(
        &mut self,
        plan: &Test,
        ty: TypeId,
        span: Span,
    ) -> Result<TokenStream, TooBig> {
        let matcher = self.long_matcher(&plan.dfa, "match all of", ty, span)?;
        let min = number(plan.min as usize);
        let has_length = match plan.max.map(|max| number(max as usize)) {
            None if plan.min == 0 => None,
            None => Some(quote!(text.characters() >= #min &&)),
            Some(max) => Some(quote!((#min..=#max).contains(&text.characters()) &&)),
        };
        Ok(quote!((text: Str<'_>) -> bool { #has_length #matcher(text.bytes(), 0).is_some() }))
    }
}
