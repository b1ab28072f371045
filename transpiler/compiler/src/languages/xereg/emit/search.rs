//! Searches and their prefilters.

use super::text::argument_of;
use super::{Emitter, Then};
use crate::automata::byte_pattern;
use crate::languages::xereg::ast::{Kind, Node, Search, Subject};
use crate::languages::xereg::lookahead::Lookahead;
use crate::languages::xereg::plan::{Needle, Prefilter, Probe, Regular, Strategy, Stretch};
use crate::rust::number;
use proc_macro2::{Ident, Literal, TokenStream};
use quote::quote;

/// Each is code of its own, which takes rustc long to optimize. Further searches try every start.
const MOST_VECTOR_SCANS: usize = 32;

impl Emitter<'_> {
    /// The name of a new function that runs the search `node` on the current subject.
    pub(super) fn search_function(&mut self, node: &Node) -> Ident {
        let Kind::Search(search) = &node.kind else { unreachable!("only searches get here") };
        let name = self.names.snake(match search.subject {
            Subject::Input => "search input",
            Subject::Current => "search for group",
            Subject::Group(_) | Subject::Probe(_) => "sub match",
        });
        let (parameter, _) = argument_of(node);
        let span = match search.subject {
            Subject::Input if search.prelude.is_empty() => search.pattern.span,
            Subject::Input => search.prelude.span.to(search.pattern.span),
            _ => node.span,
        };
        self.item(span, |emitter| {
            let prelude = search.prelude.items().iter();
            let prelude: Vec<_> =
                prelude.map(|item| emitter.expression(item, &Then::Return.value())).collect();
            let at = (!prelude.is_empty() || matches!(search.strategy, Strategy::Once))
                .then(|| quote!(let at = 0;));
            let starts = emitter.starts(search);
            quote!(fn #name(run: &mut Run #parameter) -> Outcome { #at #(#prelude?;)* #starts })
        });
        name
    }

    fn starts(&mut self, search: &Search) -> TokenStream {
        let is_shown = self.context.trace && search.subject == Subject::Input;
        let trace = is_shown.then(|| quote!(run.trace_start(at);));
        let pattern = &search.pattern;
        match (&search.strategy, &pattern.kind) {
            (Strategy::Automaton { prefilter, overlaps, at_start }, Kind::Regular(regular)) => {
                let first = at_start.as_ref().map(|regular| {
                    let first = self.regular(regular, pattern, &Then::Return.value());
                    quote! {
                        let at = 0;
                        if let Some(end) = run.attempt(&|run| #first)? { return Ok(end); }
                    }
                });
                let (prefilter, find) =
                    (self.prefilter(prefilter, pattern), self.find(regular, pattern, *overlaps));
                quote!(#prefilter #first #find)
            }
            (Strategy::EachStart { prefilter, head }, _) => {
                let prefilter = self.prefilter(prefilter, pattern);
                let body = self.body(pattern, Then::Return);
                match head.as_ref().map(|nfa| self.nfa_static(nfa, pattern.span)) {
                    Some(head) => {
                        quote!(#prefilter run.search_after(&starts, &#head, &|run, at| { #body }))
                    }
                    None => quote!(#prefilter run.search(&starts, &|run, at| { #trace #body })),
                }
            }
            _ => {
                let body = self.body(pattern, Then::Return);
                quote!(#trace #body)
            }
        }
    }

    fn find(&mut self, regular: &Regular, pattern: &Node, overlaps: bool) -> TokenStream {
        match regular {
            Regular::Single(dfa) => {
                let automaton = self.dfa_function(dfa, pattern.span);
                let table = overlaps.then(|| self.automata.table(dfa));
                let table = table.map_or_else(|| quote!(None), |table| quote!(Some(&#table)));
                quote!(run.find(&starts, #automaton, #table))
            }
            Regular::Ways(nfa) => {
                let automaton = self.nfa_static(nfa, pattern.span);
                quote!(run.search_after(&starts, &#automaton, &done))
            }
            _ => unreachable!("only the first end of a search's pattern matters"),
        }
    }

    /// Statements that declare `starts`.
    fn prefilter(&mut self, prefilter: &Prefilter, pattern: &Node) -> TokenStream {
        let Prefilter { needle, lead, text, leading_run } = prefilter;
        self.vector_scans += usize::from(matches!(needle, Needle::Probes { .. }));
        let (needle, lead) = match needle {
            Needle::Probes { .. } if self.vector_scans > MOST_VECTOR_SCANS => {
                (&Needle::Unknown, &Stretch::default())
            }
            _ => (needle, lead),
        };
        let needle = match needle {
            Needle::Unknown => quote!(Unknown),
            Needle::Literal(bytes) => {
                let bytes = Literal::byte_string(bytes);
                quote!(Literal(#bytes))
            }
            Needle::Probes { options, row } => probes_value(options, row),
        };
        let lead = lead_value(lead);
        let run = leading_run.as_ref().map(|dfa| self.dfa_function(dfa, pattern.span));
        let run = run.map_or_else(|| quote!(None), |run| quote!(Some(#run)));
        let text = text.as_ref().map(|(text, lead)| {
            let ((before, text), lead) = (self.text(text).plain(), lead_value(lead));
            quote! {
                #before
                let needle = run.needle(&#text)?;
                let starts = starts.or_text(&needle, xereg::Lead::#lead);
            }
        });
        quote! {
            let starts = xereg::Prefilter {
                needle: xereg::Needle::#needle,
                lead: xereg::Lead::#lead,
                leading_run: #run,
            };
            #text
        }
    }
}

fn probes_value(options: &[Vec<Probe>], row: &[Lookahead]) -> TokenStream {
    let probe = |&(offset, [(a, b), (c, d)]): &Probe| {
        let (offset, [a, b, c, d]) = (number(offset), [a, b, c, d].map(Literal::byte_character));
        quote!(Probe(#offset, [(#a, #b), (#c, #d)]))
    };
    let options = options.iter().map(|probes| {
        let probes = probes.iter().map(probe);
        quote!([#(#probes),*])
    });
    let bytes = row.iter().map(|bytes| byte_pattern(&bytes.byte_set()));
    let confirm = if row.is_empty() {
        quote!(|_| true)
    } else {
        quote!(|text| ::core::matches!(text, [#(#bytes,)* ..]))
    };
    quote!(Probes(|text, at| xereg::find_probes(text, at, [#(#options),*], #confirm)))
}

fn lead_value(lead: &Stretch) -> TokenStream {
    let (least, most) = (number(lead.least), number(lead.most));
    let bytes = lead.bytes.byte_set();
    if lead.least == lead.most || bytes.is_empty() {
        return quote!(Fixed(#least));
    }
    let most = if lead.most == usize::MAX { quote!(usize::MAX) } else { quote!(#most) };
    let admits = if lead.bytes.has_every_byte() {
        quote!(|_| true)
    } else {
        let bytes = byte_pattern(&bytes);
        quote!(|byte| ::core::matches!(byte, #bytes))
    };
    quote!(Varying { least: #least, most: #most, admits: #admits })
}
