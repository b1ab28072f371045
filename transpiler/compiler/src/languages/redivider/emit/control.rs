//! Alternatives, and where a soft failure goes.

use super::body::{Body, Target};
use crate::automata::{SymbolSet, byte_pattern};
use crate::languages::redivider::first::{END, any_byte};
use crate::languages::redivider::ir::{Alternative, Expr, Failure};
use crate::rust::{label, number};
use proc_macro2::{Literal, TokenStream};
use quote::quote;

/// What the code of an expression does when the expression fails softly.
#[derive(Clone)]
pub(super) enum OnFailure {
    /// The parser fails softly.
    Return,
    /// The same in a loop, unless an earlier round has committed it.
    GiveUp,
    /// Leaves the block with this label, for the next alternative.
    Leave(TokenStream),
    /// Fails hard at this site.
    Hard(Literal),
    Never,
}

impl OnFailure {
    /// The handling for a part of the expression.
    pub(super) fn within(&self, failure: Failure) -> OnFailure {
        match failure {
            Failure::Soft => self.clone(),
            Failure::Hard(site) => OnFailure::Hard(number(site)),
            Failure::Never => OnFailure::Never,
        }
    }

    fn statement(&self) -> TokenStream {
        match self {
            OnFailure::Return => quote!(return Err(Stop::Soft);),
            OnFailure::GiveUp => quote!(return Err(run.give_up(committed, at));),
            OnFailure::Leave(label) => quote!(break #label;),
            OnFailure::Hard(site) => quote!(return Err(run.fail(#site, at));),
            OnFailure::Never => TokenStream::new(),
        }
    }

    /// `end` is an `Option` of a position.
    pub(super) fn advance_by_match(&self, end: &TokenStream) -> TokenStream {
        match self {
            OnFailure::Return => quote!(at = #end.ok_or(Stop::Soft)?;),
            // As a method of `Option`, it would be one more error beside another runtime.
            OnFailure::Hard(site) => quote!(at = Required::required(#end, run, #site, at)?;),
            OnFailure::Never => quote!(at = #end.unwrap_or(at);),
            OnFailure::GiveUp | OnFailure::Leave(_) => {
                let fail = self.statement();
                quote!(let Some(end) = #end else { #fail }; at = end;)
            }
        }
    }

    /// `outcome` is an `Outcome`.
    pub(super) fn advance_by_call(&self, outcome: TokenStream) -> TokenStream {
        match self {
            OnFailure::Return | OnFailure::Never => quote!(at = #outcome?;),
            OnFailure::Hard(site) => quote!(at = #outcome.required(run, #site, at)?;),
            OnFailure::GiveUp | OnFailure::Leave(_) => {
                self.advance_by_match(&quote!(#outcome.attempt()?))
            }
        }
    }
}

impl Body<'_> {
    fn label(&mut self, word: &str) -> TokenStream {
        self.labels += 1;
        label(&format!("{word}_{}", self.labels))
    }

    pub(super) fn choice(
        &mut self,
        alternatives: &[Alternative],
        target: &Target,
        failure: &OnFailure,
    ) -> TokenStream {
        let (choice, mut code) = (self.label("choice"), TokenStream::new());
        for (index, Alternative { expr, .. }) in alternatives.iter().enumerate() {
            if index + 1 == alternatives.len() {
                code.extend(self.expr(expr, target, failure));
            } else {
                let attempt = self.label("attempt");
                let alternative = self.expr(expr, target, &OnFailure::Leave(attempt.clone()));
                code.extend(quote!(#attempt: { #alternative break #choice; }));
            }
        }
        quote!(#choice: { #code })
    }

    pub(super) fn dispatch(
        &mut self,
        arms: &[(SymbolSet, Expr)],
        target: &Target,
        failure: &OnFailure,
    ) -> TokenStream {
        let is_complete =
            arms.iter().map(|(bytes, _)| bytes.count()).sum::<usize>() == any_byte().count();
        let widest = arms
            .iter()
            .enumerate()
            .max_by_key(|(_, (bytes, _))| bytes.count())
            .map(|(index, _)| index);
        let (mut listed, mut otherwise) = (Vec::new(), failure.statement());
        for (index, (bytes, expr)) in arms.iter().enumerate() {
            let code = self.expr(expr, target, failure);
            if is_complete && Some(index) == widest {
                otherwise = code;
                continue;
            }
            let real = bytes.without(&SymbolSet::single(END));
            let some = (!real.is_empty())
                .then(|| byte_pattern(&real))
                .map(|pattern| quote!(Some(#pattern)));
            let patterns = some.into_iter().chain(bytes.contains(END).then(|| quote!(None)));
            listed.push(quote!(#(#patterns)|* => { #code }));
        }
        quote!(match text.get(at) { #(#listed)* _ => { #otherwise } })
    }
}
