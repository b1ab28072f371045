//! Where a soft failure goes.

use crate::languages::redivider::emit::sites::SiteTable;
use crate::languages::redivider::ir::{Failure, SiteId};
use proc_macro2::TokenStream;
use quote::quote;

/// What the code of an expression does when the expression fails softly.
#[derive(Clone, Copy)]
pub(super) enum OnFailure<'a> {
    /// The parser fails softly.
    Return,
    /// The same in a loop, unless an earlier round has committed it.
    GiveUp,
    /// Leaves the block with this label, for the next alternative.
    Leave(&'a TokenStream),
    /// Fails hard at this site.
    Hard(SiteId),
    /// The compiler has proved that it does not. If it does, the run ends with an error that says so.
    Never,
}

impl OnFailure<'_> {
    /// The handling for a part of the expression that has this `failure`.
    pub(super) fn for_part(self, failure: Failure) -> Self {
        match failure {
            Failure::Soft => self,
            Failure::Hard(site) => OnFailure::Hard(site),
            Failure::Never => OnFailure::Never,
        }
    }

    pub(super) fn statement(self, sites: &mut SiteTable) -> TokenStream {
        match self {
            OnFailure::Return => quote!(return Err(Stop::Soft);),
            OnFailure::GiveUp => quote!(return Err(run.give_up(committed, at));),
            OnFailure::Leave(label) => quote!(break #label;),
            OnFailure::Hard(site) => {
                let site = sites.id(site);
                quote!(return Err(run.fail(#site, at));)
            }
            OnFailure::Never => quote!(return Err(Stop::bug());),
        }
    }

    /// `end` is an `Option` of a position.
    pub(super) fn advance_by_match(self, end: &TokenStream, sites: &mut SiteTable) -> TokenStream {
        match self {
            OnFailure::Return => quote!(at = #end.ok_or(Stop::Soft)?;),
            OnFailure::Never => quote!(at = #end.ok_or_else(Stop::bug)?;),
            OnFailure::Hard(site) => {
                let site = sites.id(site);
                // A saved module beside a runtime of another version should get just one error. rustc
                // would add one for each `.required(..)` on an `Option`, and adds none for a path.
                quote!(at = Required::required(#end, run, #site, at)?;)
            }
            OnFailure::GiveUp | OnFailure::Leave(_) => {
                let fail = self.statement(sites);
                quote!(let Some(end) = #end else { #fail }; at = end;)
            }
        }
    }

    /// `outcome` is an `Outcome` that may be a soft failure.
    pub(super) fn advance_by_call(
        self,
        outcome: &TokenStream,
        sites: &mut SiteTable,
    ) -> TokenStream {
        match self {
            OnFailure::Return => quote!(at = #outcome?;),
            OnFailure::Never => quote!(at = #outcome.certain()?;),
            OnFailure::Hard(site) => {
                let site = sites.id(site);
                quote!(at = #outcome.required(run, #site, at)?;)
            }
            OnFailure::GiveUp | OnFailure::Leave(_) => {
                self.advance_by_match(&quote!(#outcome.attempt()?), sites)
            }
        }
    }
}
