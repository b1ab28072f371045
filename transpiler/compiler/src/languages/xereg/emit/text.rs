//! Definitions, group terms, and the texts that they stand for.

use super::functions::{Callee, Signature, is_small};
use super::{Emitter, Then, edits, groups};
use crate::bug::{OrBug, bug};
use crate::languages::xereg::ir::{Group, Kind, Memo, Node, Search};
use crate::rust::number;
use crate::source::Span;
use proc_macro2::TokenStream;
use quote::quote;
use std::mem::replace;

pub(super) enum TextCode {
    /// An expression of the type `Text` that only reads `run`, and so can be an argument to it.
    Plain(TokenStream),
    /// Statements, and an expression of the type `Result<Text, Halt>`.
    Fallible { before: TokenStream, result: TokenStream },
}

impl TextCode {
    fn fallible(result: TokenStream) -> Self {
        TextCode::Fallible { before: TokenStream::new(), result }
    }

    /// Statements that put it into the variable `text`.
    pub(super) fn bind(self) -> TokenStream {
        match self {
            TextCode::Plain(text) => quote!(let text = #text;),
            TextCode::Fallible { before, result } => quote!(#before let text = #result?;),
        }
    }

    /// The body of a function that returns it.
    fn into_body(self) -> TokenStream {
        match self {
            TextCode::Plain(text) => quote!(Ok(#text)),
            TextCode::Fallible { before, result } => quote!(#before #result),
        }
    }

    /// What `operation` makes of it. That gets an expression for the text, and gives a `Result`.
    fn and_then(self, operation: impl FnOnce(TokenStream) -> TokenStream) -> Self {
        match self {
            TextCode::Plain(text) => TextCode::fallible(operation(text)),
            fallible => {
                TextCode::Fallible { before: fallible.bind(), result: operation(quote!(text)) }
            }
        }
    }
}

impl Emitter<'_> {
    pub(super) fn define(
        &mut self,
        group: Group,
        value: &Node,
        memo: Memo,
        span: Span,
    ) -> TokenStream {
        let name = self.groups.name(group);
        let memo = memo_value(memo);
        let outer_place = replace(&mut self.place, format!("for {}", groups::word(group)));
        let value = self.text(value).into_body();
        self.place = outer_place;
        if self.program.is_traced {
            let spot = self.spot("definition", span);
            return quote!(run.trace_define(#spot, at, #name, &|run| { #value }));
        }
        quote!(run.define(at, #name, #memo, &|run| { #value }))
    }

    pub(super) fn probe(&mut self, probe: &Node) -> TokenStream {
        let found = self.text(probe).into_body();
        quote!(#found.map(|_| run.follow(at)))
    }

    /// An expression for the outcome of a pattern that compares the subject with a text.
    pub(super) fn match_text(&mut self, node: &Node) -> TokenStream {
        let (comparison, has_argument) = self.watch_argument(|emitter| emitter.comparison(node));
        let (text, compare) = comparison;
        if let TextCode::Plain(text) = text {
            return quote!(run.#compare(at, &#text));
        }
        let text = text.bind();
        let body = quote! {
            #text
            let at = run.follow(at);
            run.#compare(at, &text)
        };
        let signature = Signature::Pattern(Then::Return);
        let callee = Callee { name: self.local_name("term"), signature, has_argument };
        let item = self.start_item(node.span);
        self.finish_item(item, &callee, &body);
        callee.call(&Then::Return.value())
    }

    /// The text that `node` needs, and the method that compares the subject with it.
    fn comparison(&mut self, node: &Node) -> (TextCode, TokenStream) {
        match &node.kind {
            Kind::AnyOrder(group) => (TextCode::Plain(self.groups.text(*group)), quote!(any_order)),
            Kind::OneOf { text, any: true } => (self.text(text), quote!(any_after)),
            Kind::OneOf { text, any: false } => (self.text(text), quote!(one_of)),
            Kind::Edited { text, edits } => {
                let cuts = edits::cuts(edits);
                let compare = if cuts.then_reverse { quote!(backward) } else { quote!(exactly) };
                (self.cut(text, &cuts.calls), compare)
            }
            _ => (self.text(node), quote!(exactly)),
        }
    }

    pub(super) fn text(&mut self, node: &Node) -> TextCode {
        match &node.kind {
            Kind::Group(group) => TextCode::Plain(self.groups.text(*group)),
            Kind::Literal(literal) => {
                TextCode::fallible(quote!(run.append(run.nothing(), #literal)))
            }
            Kind::Search(search) => self.capture(node, search),
            Kind::Edited { text, edits } => {
                let cuts = edits::cuts(edits);
                let cut = self.cut(text, &cuts.calls);
                if cuts.then_reverse {
                    cut.and_then(|text| quote!(run.reverse(#text)))
                } else {
                    cut
                }
            }
            Kind::Joined(parts) => self.joined(parts),
            _ => bug("only a text stands where one is needed"),
        }
    }

    fn capture(&mut self, node: &Node, search: &Search) -> TextCode {
        let subject = match search.subject.group() {
            Some(Group::Latest) => quote!(Subject::Latest),
            Some(group) => {
                let name = self.groups.name(group);
                quote!(Subject::Group(#name))
            }
            None => quote!(Subject::Current),
        };
        let memo = memo_value(search.memo);
        let mut call = self.search_function(node).call(&Then::Return.value());
        if let Some(spot) = self.fine_spot("search", node.span) {
            call = quote!(run.trace_search(#spot, &|run| #call));
        }
        TextCode::fallible(quote!(run.capture(at, #subject, #memo, &|run| #call)))
    }

    /// The text of a part, which is called if it is large.
    fn text_part(&mut self, node: &Node) -> TextCode {
        if is_small(node) {
            return self.text(node);
        }
        let name = self.local_name("text");
        let body = |emitter: &mut Self| emitter.text(node).into_body();
        let function = self.add_function(name, Signature::Text, node.span, body);
        TextCode::fallible(function.call(&Then::Return.value()))
    }

    fn joined(&mut self, parts: &[Node]) -> TextCode {
        let (first, rest) = parts.split_first().or_bug("a text has a part");
        let mut joined = self.text_part(first);
        for part in rest {
            joined = self.append(joined, part);
        }
        joined
    }

    fn append(&mut self, so_far: TextCode, part: &Node) -> TextCode {
        if let Kind::Literal(literal) = &part.kind {
            return so_far.and_then(|text| quote!(run.append(#text, #literal)));
        }
        match self.text_part(part) {
            TextCode::Plain(part) => so_far.and_then(|text| quote!(run.join(#text, #part))),
            // The part may define groups, so what comes before it is read first.
            TextCode::Fallible { before, result } => {
                let so_far = so_far.bind();
                let part = if before.is_empty() { result } else { quote!({ #before #result }) };
                let before = quote!(#so_far let part = #part?;);
                TextCode::Fallible { before, result: quote!(run.join(text, part)) }
            }
        }
    }

    fn cut(&mut self, text: &Node, calls: &TokenStream) -> TextCode {
        match self.text_part(text) {
            uncut if calls.is_empty() => uncut,
            TextCode::Plain(text) => TextCode::Plain(quote!(#text #calls)),
            TextCode::Fallible { before, result } => {
                TextCode::Fallible { before, result: quote!(#result.map(|text| text #calls)) }
            }
        }
    }
}

fn memo_value(memo: Memo) -> TokenStream {
    match memo {
        Memo::Never => quote!(Memo::Never),
        Memo::BySubject(id) => {
            let id = number(id.index());
            quote!(Memo::BySubject(#id))
        }
        Memo::ByGroups(id) => {
            let id = number(id.index());
            quote!(Memo::ByGroups(#id))
        }
    }
}
