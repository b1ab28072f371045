//! Choices and repetitions.

use super::{Emitter, Then};
use crate::automata::byte_pattern;
use crate::languages::xereg::ast::{Kind, Node};
use crate::languages::xereg::lookahead::Lookahead;
use proc_macro2::TokenStream;
use quote::quote;

impl Emitter<'_> {
    /// An option is tried only before a byte that it can start with, and where no later one can
    /// start with that byte, nothing is kept to go back to.
    pub(super) fn choice(&mut self, options: &[Node], then: Then) -> TokenStream {
        let mut code = TokenStream::new();
        for (index, option) in options.iter().enumerate() {
            let (guard, later) = (option.plan.facts.guard(), &options[index + 1..]);
            let body = self.part(option, then);
            let is_exclusive = !later.iter().any(|later| later.plan.facts.guard().overlaps(guard));
            let attempt =
                quote!(if let Some(end) = run.attempt(&|run| { #body })? { return Ok(end); });
            let is_expression = !body.clone().into_iter().any(|token| {
                matches!(token, proc_macro2::TokenTree::Punct(punct) if punct.as_char() == ';')
            });
            code.extend(match next_is(guard) {
                _ if later.is_empty() => body,
                Some(test) if is_exclusive && is_expression => quote!(if #test { return #body; }),
                Some(test) if is_exclusive => quote!(if #test { return { #body }; }),
                Some(test) => quote!(if #test { #attempt }),
                None => attempt,
            });
        }
        code
    }

    pub(super) fn repeat(&mut self, body: &Node, required: bool, then: Then) -> TokenStream {
        let facts = body.plan.facts;
        if then == Then::Return
            && !required
            && !body.plan.branches
            && !facts.can_be_empty
            && let Some(run) = leading_ascii_class(body)
        {
            let round = self.part(body, Then::Return);
            return quote! {
                let round: Next<'_> = &|run, at| { #round };
                run.possessive(run.skip(at, #run), &|run, at| round(run, at).map(|at| run.skip(at, #run)))
            };
        }
        // A round that does not branch is a closure that returns its end.
        if !body.plan.branches
            && (then == Then::Return || !facts.defines_groups && !facts.uses_parameter)
        {
            let (round, first) = (
                self.part(body, Then::Return),
                required.then(|| quote!(let at = round(run, at)?;)),
            );
            let rest = match then {
                Then::Resume => quote!(run.rounds(at, round, next)),
                Then::Return if facts.can_be_empty => {
                    quote!(run.possessive(at, &|run, at| run.advancing(at, round)))
                }
                Then::Return => quote!(run.possessive(at, round)),
            };
            return quote! {
                let round: Next<'_> = &|run, at| { #round };
                #first
                #rest
            };
        }
        let round = self.value(body);
        let rest = match then {
            Then::Resume => quote!(run.repeat(at, round, next)),
            Then::Return => quote!(run.possessive(at, &|run, at| run.consuming(at, round))),
        };
        let all = if required { quote!(round(run, at, &|run, at| #rest)) } else { rest };
        quote!(let round: Pattern<'_> = #round; #all)
    }
}

/// A test of a byte, if the first option of `body` is a class of ASCII. Rounds that take that option
/// need none of the bookkeeping.
fn leading_ascii_class(body: &Node) -> Option<TokenStream> {
    let Kind::Choice(options) = &body.kind else { return None };
    let bytes =
        byte_pattern(&options[0].as_set().filter(|_| options[0].plan.facts.first.is_ascii())?);
    Some(quote!(|byte| ::core::matches!(byte, #bytes)))
}

/// A test of what comes next, unless nearly everything passes it.
fn next_is(allowed: Lookahead) -> Option<TokenStream> {
    let bytes = allowed.byte_set();
    let bytes = (!bytes.is_empty()).then(|| byte_pattern(&bytes));
    match (bytes, allowed.end) {
        _ if allowed.has_every_byte() => None,
        (Some(bytes), true) => Some(quote!(::core::matches!(run.peek(at), Some(#bytes) | None))),
        (Some(bytes), false) => Some(quote!(::core::matches!(run.peek(at), Some(#bytes)))),
        (None, _) => Some(quote!(run.peek(at).is_none())),
    }
}
