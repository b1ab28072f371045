//! The search of each scan.

use super::names::ItemNames;
use super::regex::{Matching, static_name};
use crate::automata::Matchers;
use crate::bug::OrBug;
use crate::languages::redivider::ir::{Program, ScanId};
use crate::languages::redivider::regex::{Search, Tries};
use crate::rust::doc;
use proc_macro2::{Ident, TokenStream};
use quote::quote;

impl Matching {
    pub(super) fn add_search(
        &mut self,
        id: ScanId,
        program: &Program,
        names: &ItemNames,
        matchers: &mut Matchers,
    ) {
        let scan = &program.scans[id];
        let Search::ByPrefilter(prefilter, tries) = &scan.search else {
            let regex = static_name(&names.regexes[scan.regexes[0]]);
            self.searches.push(quote!(#regex.find_start(text, at)?));
            return;
        };
        let find = match tries {
            Some(tries) => self.tries(tries, &names.scan_tries[id], matchers),
            None => quote!(matching::first_start(text, at, &starts)),
        };
        let name = &names.scans[id];
        let parser = &names.parsers[scan.declaration.parser()];
        let comment =
            doc(&format!("The next place where `{parser}` may do more than to pass a character."));
        let prefilter = matchers.prefilter(prefilter);
        self.items.extend(quote! {
            #comment
            fn #name(text: &[u8], at: usize) -> Option<usize> {
                let starts = #prefilter;
                #find
            }
        });
        self.searches.push(quote!(#name(text, at)));
    }

    /// Adds the automaton `name`, and gives an expression for the first of `starts` that it accepts.
    fn tries(&mut self, tries: &Tries, name: &Ident, matchers: &mut Matchers) -> TokenStream {
        const FITS: &str = "the automaton of a scan fits a table";
        self.items.extend(matchers.function(name, &tries.dfa).or_bug(FITS));
        let mut table = quote!(None);
        if tries.overlap {
            let name = matchers.table(&tries.dfa).or_bug(FITS);
            table = quote!(Some(&#name));
        }
        quote!(matching::find(text, at, &starts, #name, #table).map(|found| found.start))
    }
}
