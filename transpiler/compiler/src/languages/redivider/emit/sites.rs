//! The table of the sites that the code refers to.

use crate::languages::redivider::ir::{DeclarationId, Program, Site, SiteId};
use crate::rust::{doc, number};
use crate::source::{Sources, Span};
use index_vec::{IndexVec, index_vec};
use proc_macro2::{Literal, TokenStream};
use quote::quote;

/// A site gets a row when it is first used, so one whose step cannot fail gets none.
pub(super) struct SiteTable {
    rows: Vec<SiteId>,
    positions: IndexVec<SiteId, Option<usize>>,
}

impl SiteTable {
    pub(super) fn new(program: &Program) -> Self {
        SiteTable { rows: Vec::new(), positions: index_vec![None; program.sites.len()] }
    }

    /// The position of the row of `site`.
    pub(super) fn row(&mut self, site: SiteId) -> Literal {
        if let Some(position) = self.positions[site] {
            return number(position);
        }
        let position = self.rows.len();
        self.positions[site] = Some(position);
        self.rows.push(site);
        number(position)
    }

    /// The same as the runtime's `SiteId`.
    pub(super) fn id(&mut self, site: SiteId) -> TokenStream {
        let row = self.row(site);
        quote!(SiteId(#row))
    }

    pub(super) fn into_items(self, program: &Program, sources: &Sources) -> TokenStream {
        let mut rows = Vec::new();
        for site in self.rows {
            rows.push(row(&program.sites[site], program, sources));
        }
        let comment = doc("What a failure can be blamed on. A `SiteId` is an index into it.");
        let most_expected = number(Site::MOST_EXPECTED);
        quote! {
            #comment
            pub(super) static PROGRAM: Program = Program { sites: &[#(#rows),*] };
            const _: () = Site::require_most_expected(#most_expected);
        }
    }
}

fn row(site: &Site, program: &Program, sources: &Sources) -> TokenStream {
    let describe = |declaration: DeclarationId, span: Span| {
        sources.name_and_place(&program.declarations[declaration].name, span)
    };
    let mut place = describe(site.declaration, site.span);
    if let Some(callee) = site.callee {
        place += ", calling ";
        place += &describe(callee, program.declarations[callee].span);
    }
    let expected = site.expected.join("\n");
    quote!(Site { expected: #expected, place: #place })
}
