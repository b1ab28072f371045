//! The calls with which a traced program reports its events.

use super::Emitter;
use crate::languages::xereg::ir::Node;
use crate::rust::Spot;
use crate::source::Span;
use proc_macro2::TokenStream;
use quote::quote;

impl Emitter<'_> {
    pub(super) fn spot(&self, role: &'static str, span: Span) -> TokenStream {
        self.context.spots.add(Spot::new(role, self.program.constructs.around(span)))
    }

    /// For an event that only `esoforge explore` shows.
    pub(super) fn fine_spot(&self, role: &'static str, span: Span) -> Option<TokenStream> {
        self.context.explore.then(|| self.spot(role, span))
    }

    /// The `outcome` of `node`, which has no parts that could report.
    pub(super) fn traced_match(&self, node: &Node, outcome: TokenStream) -> TokenStream {
        match self.fine_spot("pattern", node.span) {
            Some(spot) => quote!(run.trace_match(#spot, at, &|run| #outcome)),
            None => outcome,
        }
    }

    /// The `outcome` of `node`, whose steps are those of other lines.
    pub(super) fn traced_line(&self, node: &Node, outcome: TokenStream) -> TokenStream {
        match self.fine_spot("line", node.span) {
            Some(spot) => quote!(run.trace_line(#spot, &|run| #outcome)),
            None => outcome,
        }
    }

    /// `next`, as what follows each way in which `node` matches from `at`.
    pub(super) fn traced_next(&self, node: &Node, next: &TokenStream) -> TokenStream {
        match self.fine_spot("repetition", node.span) {
            Some(spot) => quote!(&|run, end| run.trace_way(#spot, at, end, #next)),
            None => next.clone(),
        }
    }

    /// Whether a function without a name, and an argument, indent the events in them. A page has a
    /// level only where a step opens one.
    pub(super) fn indents_nests(&self) -> bool {
        self.context.trace && !self.context.explore
    }
}
