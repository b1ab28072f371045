//! The function of a parser.

use super::Emitter;
use super::body::Body;
use super::signature::{Out, stack_check};
use super::sites::SiteTable;
use crate::languages::redivider::ir::{Parser, ParserId, TrampolineId};
use crate::rust::{Label, Spot, doc, source_doc};
use index_vec::index_vec;
use proc_macro2::{Ident, TokenStream};
use quote::quote;

/// The pieces that the functions of one parser are put together from.
struct Function<'a> {
    emitter: &'a Emitter<'a>,
    id: ParserId,
    parser: &'a Parser,
    out: Out,
    parameters: Vec<Ident>,
}

impl Emitter<'_> {
    /// In the order of the source, with the two variants of a parser side by side.
    pub(super) fn parsers(&self, sites: &mut SiteTable) -> TokenStream {
        let mut variants = index_vec![Vec::new(); self.program.declarations.len()];
        for (id, parser) in self.program.parsers.iter_enumerated() {
            variants[parser.declaration].push(id);
        }
        let mut items = TokenStream::new();
        for ids in &variants {
            for &id in ids {
                items.extend(self.parser(id, sites));
            }
        }
        items
    }

    /// Follows a call of `parser`, so that a limit that is reached in it names it.
    pub(super) fn inside(&self, parser: &Parser) -> TokenStream {
        let declaration = &self.program.declarations[parser.declaration];
        let title = self.context.sources.name_and_place(&declaration.name, declaration.span);
        quote!(.inside(#title))
    }

    fn parser(&self, id: ParserId, sites: &mut SiteTable) -> TokenStream {
        let parser = &self.program.parsers[id];
        let body = Body::new(self, parser, sites);
        let parameters = parser.parameters.iter().map(|&variable| body.name(variable)).collect();
        let out = Out::new(parser.builds_result);
        let function = Function { emitter: self, id, parser, out, parameters };
        let statements = body.into_statements();
        match parser.trampoline() {
            Some(trampoline) => function.in_trampoline(trampoline, statements),
            None if self.context.trace => function.traced(statements),
            None => function.entry(statements),
        }
    }
}

impl Function<'_> {
    /// The function that callers call.
    fn entry(&self, statements: TokenStream) -> TokenStream {
        let comment = self.comment();
        let inline = self.inline_attribute();
        let visibility = self.parser.builds_result.then(|| quote!(pub(super)));
        let name = &self.emitter.names.parsers[self.id];
        let parameters = self.parameter_list(TokenStream::new());
        // A trampoline does its own check.
        let checks_stack = self.parser.checks_stack && self.parser.trampoline().is_none();
        let check = checks_stack.then(|| self.stack_check());
        quote! {
            #comment
            #inline
            #visibility fn #name<'i>(#parameters) -> Outcome {
                #check
                #statements
            }
        }
    }

    /// The entry only starts the trampoline, which calls the body.
    fn in_trampoline(&self, trampoline: TrampolineId, statements: TokenStream) -> TokenStream {
        let names = self.emitter.names;
        let start = &names.trampolines[trampoline];
        let out = &self.out.argument;
        let arguments: Vec<TokenStream> =
            self.parameters.iter().map(|name| quote!(#name)).collect();
        let call = self.emitter.call_value(self.id, &arguments);
        let entry = self.entry(quote!(#start(run, text, at, #out #call)));

        let inline = self.inline_attribute();
        let body = &names.bodies[self.id];
        let parameters = self.parameter_list(quote!(tail: &mut Tail<'i>,));
        let call_type = self.emitter.call_type(trampoline);
        quote! {
            #entry
            #inline
            fn #body<'i>(#parameters) -> Result<Next<#call_type>, Stop> {
                #statements
            }
        }
    }

    /// The entry calls the body with a result of its own, so that it can show that.
    fn traced(&self, statements: TokenStream) -> TokenStream {
        let declaration = &self.emitter.program.declarations[self.parser.declaration];
        let spot = self.emitter.context.spots.add(Spot {
            labels: declaration.parameters.iter().map(|name| Label::untyped(name)).collect(),
            ..Spot::new("parser", declaration.span).named(&declaration.name)
        });
        let body = &self.emitter.names.bodies[self.id];
        let arguments = &self.parameters;
        let entry = self.entry(quote! {
            run.trace_call(#spot, &[#(&#arguments),*], at);
            let mut result = Text::empty();
            let outcome = #body(run, text, at, &mut result, #(#arguments),*);
            run.trace_return(#spot, at, outcome, &result);
            out.append(result)?;
            outcome
        });
        let parameters = self.parameter_list(TokenStream::new());
        quote!(#entry fn #body<'i>(#parameters) -> Outcome { #statements })
    }

    /// `extra` stands before the parser's own parameters.
    fn parameter_list(&self, extra: TokenStream) -> TokenStream {
        let common = self.out.parameters();
        let own = &self.parameters;
        quote!(#common #extra #(mut #own: Text<'i>),*)
    }

    fn stack_check(&self) -> TokenStream {
        let name = &self.emitter.names.parsers[self.id];
        let out = &self.out.argument;
        let arguments = &self.parameters;
        let call = quote!(#name(run, text, at, #out #(#arguments),*));
        stack_check(self.parser.calls_to_next_check, call)
    }

    fn inline_attribute(&self) -> TokenStream {
        if self.emitter.program.is_large {
            quote!(#[inline(never)])
        } else if self.parser.is_merged {
            quote!(#[cfg_attr(not(debug_assertions), inline(always))])
        } else {
            TokenStream::new()
        }
    }

    fn comment(&self) -> TokenStream {
        let Emitter { program, context, names, .. } = self.emitter;
        let declaration = self.parser.declaration;
        if self.parser.builds_result {
            source_doc(&context.sources, program.declarations[declaration].span)
        } else {
            doc(&format!("`{}` without its result.", names.parsers[declaration.parser()]))
        }
    }
}
