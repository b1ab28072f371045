//! Definitions, group terms, and the texts that they stand for.

use super::Emitter;
use super::pattern::is_small;
use crate::languages::xereg::ast::{Edit, Group, Kind, Node, Subject};
use crate::languages::xereg::plan::Facts;
use crate::rust::number;
use proc_macro2::TokenStream;
use quote::quote;

/// The code for a text.
pub(super) enum Value {
    /// An expression of the type `Text` that only reads `run`, and so can be an argument to it.
    Plain(TokenStream),
    /// Statements, and an expression of the type `Result<Text, Halt>`.
    Worked(TokenStream, TokenStream),
}

impl Value {
    /// Statements, and an expression of the type `Text` that only reads `run`.
    pub(super) fn plain(self) -> (TokenStream, TokenStream) {
        match self {
            Value::Plain(text) => (quote!(), text),
            Value::Worked(before, result) => (quote!(#before let text = #result?;), quote!(text)),
        }
    }

    /// The body of a function that returns it.
    fn result(self) -> TokenStream {
        match self {
            Value::Plain(text) => quote!(Ok(#text)),
            Value::Worked(before, result) => quote!(#before #result),
        }
    }
}

impl Emitter<'_> {
    /// An expression for the outcome of a pattern that defines a group or matches a text.
    pub(super) fn with_groups(&mut self, node: &Node) -> TokenStream {
        let (value, method) = match &node.kind {
            Kind::Define { group, value } => {
                let (name, memo) = (self.groups.name(*group), self.memo(&node.plan.facts));
                let value = self.text(value).result();
                let trace =
                    self.context.trace.then(|| quote!(.inspect(|_| run.trace_definition())));
                return quote!(run.define(at, #name, #memo, &|run| { #value }) #trace);
            }
            Kind::Search(search) if matches!(search.subject, Subject::Probe(_)) => {
                let found = self.text(node).result();
                return quote!(#found.map(|_| run.follow(at)));
            }
            Kind::AnyOrder(group) => (Value::Plain(self.groups.text(*group)), quote!(any_order)),
            Kind::OneOf { text, any: true } => (self.text(text), quote!(any_after)),
            Kind::OneOf { text, any: false } => (self.text(text), quote!(one_of)),
            Kind::Edited { text, edits } => {
                let (cut, is_reversed) = self.cut(text, edits);
                (cut, if is_reversed { quote!(backward) } else { quote!(exactly) })
            }
            _ => (self.text(node), quote!(exactly)),
        };
        match value {
            Value::Plain(text) => quote!(run.#method(at, &#text)),
            worked => {
                let (before, text) = worked.plain();
                let name = self.names.snake("term");
                let (parameter, argument) = argument_of(node);
                self.item(node.span, |_| {
                    quote! {
                        fn #name(run: &mut Run, at: usize #parameter) -> Outcome {
                            #before
                            let at = run.follow(at);
                            run.#method(at, &#text)
                        }
                    }
                });
                quote!(#name(run, at #argument))
            }
        }
    }

    pub(super) fn text(&mut self, node: &Node) -> Value {
        match &node.kind {
            Kind::Group(group) => Value::Plain(self.groups.text(*group)),
            Kind::Search(search) => {
                let memo =
                    self.memo(&search.prelude.plan.facts.with_uses(&search.pattern.plan.facts));
                let function = self.search_function(node);
                let (_, argument) = argument_of(node);
                let function = quote!(|run| #function(run #argument));
                let subject = match node.group_read() {
                    Some(Group::Latest) => quote!(Latest),
                    Some(group) => {
                        let name = self.groups.name(group);
                        quote!(Group(#name))
                    }
                    None => quote!(Current),
                };
                Value::Worked(
                    quote!(),
                    quote!(run.capture(at, Subject::#subject, #memo, &#function)),
                )
            }
            Kind::Edited { text, edits } => match self.cut(text, edits) {
                (cut, false) => cut,
                (cut, true) => {
                    let (before, text) = cut.plain();
                    Value::Worked(before, quote!(run.reverse(#text)))
                }
            },
            Kind::Joined(parts) => self.joined(parts),
            _ => unreachable!("the parser puts only texts here, and literals only among others"),
        }
    }

    /// The text of a part, which is called if it is large.
    fn text_part(&mut self, node: &Node) -> Value {
        if is_small(node) {
            return self.text(node);
        }
        let (name, (parameter, argument)) = (self.names.snake("text of"), argument_of(node));
        self.item(node.span, |emitter| {
            let body = emitter.text(node).result();
            quote!(fn #name(run: &mut Run, at: usize #parameter) -> Result<Text, Halt> { #body })
        });
        Value::Worked(quote!(), quote!(#name(run, at #argument)))
    }

    fn joined(&mut self, parts: &[Node]) -> Value {
        let mut sum = None;
        for part in parts {
            let so_far = sum.take().map(Value::plain);
            sum = Some(match (so_far, &part.kind) {
                (so_far, Kind::Literal(literal)) => {
                    let (before, text) =
                        so_far.unwrap_or_else(|| (quote!(), quote!(run.nothing())));
                    Value::Worked(before, quote!(run.append(#text, #literal)))
                }
                (None, _) => self.text_part(part),
                (Some((before, text)), _) => match self.text_part(part) {
                    Value::Plain(part) => Value::Worked(before, quote!(run.join(#text, #part))),
                    // The part may define groups, so what comes before it is read first.
                    worked => {
                        let part = worked.result();
                        let both = quote!(#before let (text, part) = (#text, { #part }?););
                        Value::Worked(both, quote!(run.join(text, part)))
                    }
                },
            });
        }
        sum.unwrap_or_else(|| Value::Plain(quote!(run.nothing())))
    }

    /// Any chain of edits comes to a few cuts, and perhaps one reversal after them.
    fn cut(&mut self, text: &Node, edits: &[Edit]) -> (Value, bool) {
        let head = edits.iter().position(|&edit| edit == Edit::Head);
        let (before_head, from_head) = edits.split_at(head.unwrap_or(edits.len()));
        let (mut dropped, mut is_reversed) = ([0, 0], false);
        for &edit in before_head {
            is_reversed ^= edit == Edit::Reverse;
            dropped[usize::from(is_reversed)] += usize::from(edit == Edit::Tail);
        }
        let ends = dropped.into_iter().zip([quote!(without_first), quote!(without_last)]);
        let mut cuts = TokenStream::new();
        for (count, method) in ends.filter(|&(count, _)| count > 0) {
            let count = number(count);
            cuts.extend(quote!(.#method(#count)));
        }
        if head.is_some() {
            cuts.extend(if is_reversed { quote!(.last()) } else { quote!(.first()) });
            cuts.extend(from_head.contains(&Edit::Tail).then(|| quote!(.without_first(1))));
        }
        let value = match self.text_part(text) {
            value if cuts.is_empty() => value,
            Value::Plain(text) => Value::Plain(quote!(#text #cuts)),
            Value::Worked(before, result) => {
                Value::Worked(before, quote!(#result.map(|text| text #cuts)))
            }
        };
        (value, is_reversed && head.is_none())
    }

    /// Where the result of a pattern with `facts` is kept, and by what.
    fn memo(&mut self, facts: &Facts) -> TokenStream {
        // A trace is to show each call and definition, every time.
        if facts.uses_parameter || self.context.trace && facts.defines_groups {
            return quote!(Memo::Never);
        }
        let place = number(self.memos);
        self.memos += 1;
        match facts.reads_groups || facts.defines_groups {
            true => quote!(Memo::ByGroups(#place)),
            false => quote!(Memo::BySubject(#place)),
        }
    }
}

/// What a function for `node` declares and is passed, if it needs the argument.
pub(super) fn argument_of(node: &Node) -> (TokenStream, TokenStream) {
    match node.plan.facts.uses_parameter {
        true => (quote!(, argument: Pattern<'_>), quote!(, argument)),
        false => Default::default(),
    }
}
