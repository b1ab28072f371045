//! Lifting code into a Rust function of its own, and calling that.

use super::scope::{Local, LocalId};
use super::{Emitter, inlining};
use crate::graph::Graph;
use crate::languages::retype::ir::VariableId;
use crate::languages::retype::types::Type;
use crate::rust;
use crate::source::Span;
use index_vec::IndexVec;
use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, format_ident, quote};
use std::collections::BTreeSet;
use std::mem::replace;
use std::rc::Rc;

/// How many calls may be open between two checks of the stack. A check leaves room for far more,
/// and most programs are too flat to get one.
const MOST_UNCHECKED_CALLS: usize = 8;

index_vec::define_index_type! { pub(super) struct FunctionId = u32; }

pub(super) struct RustFunction {
    item: TokenStream,
    callees: Vec<FunctionId>,
    /// Whether it is left out of the module if nothing calls it.
    pub(super) is_optional: bool,
}

/// What it takes to call a [`RustFunction`].
#[derive(Clone)]
pub(super) struct Lifted {
    pub(super) id: FunctionId,
    pub(super) name: Ident,
    pub(super) captures: Vec<LocalId>,
    /// The longest chain of calls in it with no check of the stack, itself included.
    height: usize,
    /// That of the function of the source which it belongs to.
    title: Option<Rc<str>>,
}

/// What a Rust function is, but for its body.
pub(super) struct Header<'a> {
    pub(super) name: String,
    /// The source that its comment shows.
    pub(super) span: Span,
    pub(super) parameters: &'a [VariableId],
    pub(super) ending: Ending,
}

/// What a Rust function does with its result.
pub(super) enum Ending {
    Text,
    /// It has none.
    Nothing,
    /// It writes it to a builder, which is its last parameter.
    Written(Ident),
}

/// A Rust function that is being written.
pub(super) struct Frame {
    /// Any earlier one belongs to a function around it.
    pub(super) first_local: LocalId,
    /// Those of the innermost open block.
    pub(super) statements: Vec<TokenStream>,
    pub(super) captures: BTreeSet<LocalId>,
    callees: Vec<FunctionId>,
    height: usize,
}

impl Frame {
    pub(super) fn starting_at(first_local: LocalId) -> Self {
        let captures = BTreeSet::new();
        Frame { first_local, statements: Vec::new(), captures, callees: Vec::new(), height: 0 }
    }
}

/// The items of those `functions` that are not optional, and of all that they call.
pub(super) fn needed(functions: IndexVec<FunctionId, RustFunction>) -> TokenStream {
    let calls: Graph<FunctionId> = functions.iter().map(|each| each.callees.clone()).collect();
    let is_needed =
        calls.reached_from(functions.indices().filter(|&id| !functions[id].is_optional));
    let needed = functions.into_iter_enumerated().filter(|&(id, _)| is_needed[id]);
    needed.map(|(_, function)| function.item).collect()
}

impl Emitter<'_> {
    /// The header for a part of the present function that is its `role`.
    pub(super) fn header_of_part(&self, role: &str, span: Span) -> Header<'static> {
        let name = format!("{} {role}", self.owner);
        Header { name, span, parameters: &[], ending: Ending::Text }
    }

    /// Lifts what `write` pushes into a function that writes to `output`, and adds the call.
    pub(super) fn lift_writing(
        &mut self,
        header: Header<'_>,
        output: &Ident,
        write: impl FnOnce(&mut Self),
    ) {
        let header = Header { ending: Ending::Written(output.clone()), ..header };
        let function = self.lift(header, |emitter| {
            write(emitter);
            quote!(Ok(()))
        });
        let call = self.call_lifted(&function, &[quote!(#output)]);
        self.push(quote!(#call?;));
    }

    /// Writes an optional Rust function whose body is what `write` makes.
    pub(super) fn lift(
        &mut self,
        header: Header<'_>,
        write: impl FnOnce(&mut Self) -> TokenStream,
    ) -> Lifted {
        let name = self.names.item(&header.name, self.context.sources.line(header.span));
        let outer = replace(&mut self.frame, Frame::starting_at(self.locals.next_idx()));
        let body = self.scoped(|emitter| {
            for &parameter in header.parameters {
                emitter.declare(parameter, "argument");
            }
            write(emitter)
        });
        let frame = replace(&mut self.frame, outer);
        let doc = rust::source_doc(&self.context.sources, self.with_quotes(header.span));
        let inlining = inlining(self.functions.len());
        let signature = self.signature(&header, &frame);
        let item = quote!(#doc #inlining fn #name #signature { #body });
        let id =
            self.functions.push(RustFunction { item, callees: frame.callees, is_optional: true });
        Lifted {
            id,
            name,
            captures: frame.captures.into_iter().collect(),
            height: frame.height + 1,
            title: self.title.clone(),
        }
    }

    fn signature(&self, header: &Header<'_>, frame: &Frame) -> TokenStream {
        let own = (0..header.parameters.len()).map(|position| frame.first_local + position);
        let mut parameters = vec![quote!(run: &Run)];
        for id in frame.captures.iter().copied().chain(own) {
            let Local { name, ty, .. } = &self.locals[id];
            parameters.push(quote!(#name: #ty));
        }
        match &header.ending {
            Ending::Text => quote!((#(#parameters),*) -> Result),
            Ending::Nothing => quote!((#(#parameters),*) -> Result<()>),
            Ending::Written(output) => {
                quote!((#(#parameters,)* #output: &mut Builder) -> Result<()>)
            }
        }
    }

    /// The function `^x "ab"` ends with its `b`, but a comment should show the closing quote too.
    pub(super) fn with_quotes(&self, span: Span) -> Span {
        let quotes = &self.program.quotes;
        let mut wider = span;
        for edge in [span.range().start, span.range().end] {
            let earlier = quotes.partition_point(|quoted| quoted.range().end <= edge);
            if let Some(&quoted) = quotes.get(earlier)
                && quoted.range().start < edge
            {
                wider = wider.to(quoted);
            }
        }
        wider
    }

    pub(super) fn call_lifted(
        &mut self,
        function: &Lifted,
        arguments: &[TokenStream],
    ) -> TokenStream {
        self.frame.callees.push(function.id);
        let captures: Vec<Ident> = function.captures.iter().map(|&id| self.local(id)).collect();
        let name = &function.name;
        let mut call = quote!(#name(run #(, #captures)* #(, #arguments)*));
        if let Some(title) = function.title.as_deref()
            && function.title != self.title
        {
            call.extend(quote!(.inside(#title)));
        }
        if function.height >= MOST_UNCHECKED_CALLS {
            return quote!(run.deep(&mut || #call));
        }
        self.frame.height = self.frame.height.max(function.height);
        call
    }

    /// `function`, which is of the type `ty`, as a value.
    pub(super) fn closure(&mut self, function: &Lifted, ty: &Type) -> TokenStream {
        let name = |number| format_ident!("argument{number}").into_token_stream();
        let arguments: Vec<TokenStream> = (1..=ty.arity()).map(name).collect();
        let wrapper = self.signatures.name(ty);
        let call = self.call_lifted(function, &arguments);
        quote!(#wrapper(&|#(#arguments),*| #call))
    }
}
