//! Alternatives, tried in turn or picked by the next byte.

use super::Body;
use super::failure::OnFailure;
use super::target::Target;
use crate::automata::{SymbolSet, byte_pattern};
use crate::bug::OrBug;
use crate::languages::redivider::ir::{Alternative, Arm, END, any_byte};
use crate::rust::{Spot, label};
use proc_macro2::TokenStream;
use quote::quote;

impl Body<'_> {
    /// Each alternative but the last is a block. It leaves that block when it fails softly, and the
    /// block of the whole choice when it succeeds.
    pub(super) fn choice(
        &mut self,
        alternatives: &[Alternative],
        target: &Target,
        failure: OnFailure,
    ) -> TokenStream {
        let (last, others) = alternatives.split_last().or_bug("a choice has alternatives");
        self.choice_depth += 1;
        let choice = self.label("choice");
        let attempt = self.label("attempt");
        let mut code = TokenStream::new();
        let mut needs_label = false;
        for Alternative { expr, span } in others {
            let leave = OnFailure::Leave(&attempt);
            let mut block = self.in_line(Some(*span), |body| body.expr(expr, target, leave));
            if !expr.always_jumps() {
                block.extend(quote!(break #choice;));
                needs_label = true;
            }
            code.extend(quote!(#attempt: { #block }));
            if self.emitter.context.explore {
                let spot = self.emitter.context.spots.add(Spot::new("alternative", *span));
                code.extend(quote!(run.trace_give_up(#spot, at);));
            }
        }
        code.extend(self.in_line(Some(last.span), |body| body.expr(&last.expr, target, failure)));
        self.choice_depth -= 1;
        if needs_label { quote!(#choice: { #code }) } else { code }
    }

    /// It has a number only inside another choice.
    fn label(&self, word: &str) -> TokenStream {
        match self.choice_depth {
            1 => label(word),
            depth => label(&format!("{word}_{depth}")),
        }
    }

    pub(super) fn dispatch(
        &mut self,
        arms: &[Arm],
        target: &Target,
        failure: OnFailure,
    ) -> TokenStream {
        let default = default_arm(arms);
        let mut listed = TokenStream::new();
        for (position, arm) in arms.iter().enumerate() {
            if Some(position) != default {
                let pattern = pattern(&arm.bytes);
                let code = self.expr(&arm.expr, target, failure);
                listed.extend(quote!(#pattern => { #code }));
            }
        }
        let otherwise = match default {
            Some(position) => self.expr(&arms[position].expr, target, failure),
            None => failure.statement(self.sites),
        };
        quote!(match text.get(at) { #listed _ => { #otherwise } })
    }
}

/// The position of the arm to be written as `_`: the one with most bytes, if every byte has an arm.
fn default_arm(arms: &[Arm]) -> Option<usize> {
    let mut total = 0;
    let mut widest = 0;
    for (position, arm) in arms.iter().enumerate() {
        total += arm.bytes.count();
        if arm.bytes.count() >= arms[widest].bytes.count() {
            widest = position;
        }
    }
    (total == any_byte().count()).then_some(widest)
}

/// For an `Option` of a byte.
fn pattern(bytes: &SymbolSet) -> TokenStream {
    let mut options = Vec::new();
    let real_bytes = bytes.without(&SymbolSet::single(END));
    if !real_bytes.is_empty() {
        let pattern = byte_pattern(&real_bytes);
        options.push(quote!(Some(#pattern)));
    }
    if bytes.contains(END) {
        options.push(quote!(None));
    }
    quote!(#(#options)|*)
}
