//! Choices and repetitions.

use super::{Emitter, Then};
use crate::automata::byte_pattern;
use crate::bug::OrBug;
use crate::languages::xereg::analysis::is_exclusive;
use crate::languages::xereg::ir::{Kind, Lookahead, Node};
use proc_macro2::{TokenStream, TokenTree};
use quote::quote;

impl Emitter<'_> {
    pub(super) fn choice(&mut self, options: &[Node], then: Then) -> TokenStream {
        let (last, earlier) = options.split_last().or_bug("a choice has an option");
        let mut code = TokenStream::new();
        for (position, option) in earlier.iter().enumerate() {
            code.extend(self.option(option, &options[position + 1..], then));
        }
        code.extend(self.part(last, then));
        code
    }

    /// An option is tried only before a byte that it can start with. Where no `later` one can start
    /// with that byte, nothing is kept to go back to.
    fn option(&mut self, option: &Node, later: &[Node], then: Then) -> TokenStream {
        let code = if is_exclusive(option, later) {
            returning(self.part(option, then))
        } else if let Some(cut) = option.cut() {
            let (head, rest) = option.items().split_at(cut);
            let head = self.sequence(head, then);
            let rest = returning(self.sequence(rest, then));
            quote!(if let Some(at) = run.attempt(&|run| { #head })? { #rest })
        } else {
            let body = self.part(option, then);
            let spot = self.fine_spot("alternative", option.span);
            let trace = spot.map(|spot| quote!(run.trace_give_up(#spot, at);));
            quote!(if let Some(end) = run.attempt(&|run| { #body })? { return Ok(end); } #trace)
        };
        match next_is(option.facts.guard()) {
            Some(test) => quote!(if #test { #code }),
            None => code,
        }
    }

    pub(super) fn repeat(&mut self, body: &Node, required: bool, then: Then) -> TokenStream {
        // To go back to the end of an earlier round, the groups have to be the same there.
        let may_define = body.facts.defines_groups || body.facts.uses_parameter;
        if body.branches() || (then == Then::Resume && may_define) {
            self.repeat_ways(body, required, then)
        } else {
            self.repeat_ends(body, required, then)
        }
    }

    /// A repetition whose round is a closure that returns its end.
    fn repeat_ends(&mut self, body: &Node, required: bool, then: Then) -> TokenStream {
        let round = self.part(body, Then::Return);
        let first = required.then(|| quote!(let at = round(run, at)?;));
        let rest = if then == Then::Resume {
            quote!(run.rounds(at, round, next))
        } else if body.facts.can_be_empty {
            quote!(run.possessive(at, &|run, at| run.advancing(at, round)))
        } else if !required && let Some(class) = leading_ascii_class(body) {
            let round = quote!(&|run, at| round(run, at).map(|at| run.skip(at, #class)));
            quote!(run.possessive(run.skip(at, #class), #round))
        } else {
            quote!(run.possessive(at, round))
        };
        quote!(let round: Next<'_> = &|run, at| { #round }; #first #rest)
    }

    /// A repetition whose round takes the rest of the match.
    fn repeat_ways(&mut self, body: &Node, required: bool, then: Then) -> TokenStream {
        let round = self.pattern_value(body);
        let rest = match then {
            Then::Resume => quote!(run.repeat(at, round, next)),
            Then::Return => quote!(run.possessive(at, &|run, at| run.consuming(at, round))),
        };
        let all = if required { quote!(round(run, at, &|run, at| #rest)) } else { rest };
        quote!(let round: Pattern<'_> = #round; #all)
    }
}

/// A statement that returns the value of `body`.
fn returning(body: TokenStream) -> TokenStream {
    let is_semicolon = |token| matches!(token, TokenTree::Punct(sign) if sign.as_char() == ';');
    let has_statements = body.clone().into_iter().any(is_semicolon);
    if has_statements { quote!(return { #body };) } else { quote!(return #body;) }
}

/// A test of a byte, if the first option of `body` is a class of ASCII. Rounds that take that option
/// can be skipped in a tight loop.
fn leading_ascii_class(body: &Node) -> Option<TokenStream> {
    let Kind::Choice(options) = &body.kind else { return None };
    let class = options[0].as_set()?;
    if !Lookahead::of(&class).is_ascii() {
        return None;
    }
    let bytes = byte_pattern(&class);
    Some(quote!(|byte| ::core::matches!(byte, #bytes)))
}

/// A test of what comes next, unless every byte passes it.
fn next_is(allowed: Lookahead) -> Option<TokenStream> {
    if allowed.has_every_byte() {
        return None;
    }
    let bytes = allowed.byte_set();
    if bytes.is_empty() {
        return Some(quote!(run.peek(at).is_none()));
    }
    let bytes = byte_pattern(&bytes);
    let or_end = allowed.end.then(|| quote!(| None));
    Some(quote!(::core::matches!(run.peek(at), Some(#bytes) #or_end)))
}
