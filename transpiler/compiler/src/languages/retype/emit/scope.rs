//! Variables, and lifting code into a Rust function of its own.

use super::{Emitter, inlining};
use crate::languages::retype::ast::VariableId;
use crate::languages::retype::types::Type;
use crate::rust::{self, number};
use crate::source::Span;
use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, format_ident, quote};
use std::collections::BTreeSet;

/// How many calls may be open between two checks of the stack.
const MOST_UNCHECKED_CALLS: usize = 8;

/// An index into the emitter's locals.
pub(super) type LocalId = usize;

/// A Rust variable. It is `Copy`, and so can be passed to any function that captures it.
pub(super) struct Local {
    name: Ident,
    ty: TokenStream,
    frame: usize,
}

#[derive(Clone)]
pub(super) enum Binding {
    Local(LocalId),
    /// A variable of a long block, in its `Slots`.
    Slot(LocalId, usize),
    Function(Lifted),
}

/// A Rust function that has been written.
#[derive(Clone)]
pub(super) struct Lifted {
    pub(super) name: Ident,
    pub(super) captures: Vec<LocalId>,
    /// The longest chain of calls in it with no check of the stack.
    height: usize,
}

/// What a Rust function does with its result.
pub(super) enum Ending {
    Text,
    /// It has none.
    Nothing,
    /// It writes it to a builder, which is its last parameter.
    Written(Ident),
}

#[derive(Default)]
pub(super) struct Frame {
    id: usize,
    /// Those of the innermost open block.
    statements: Vec<TokenStream>,
    pub(super) captures: BTreeSet<LocalId>,
    height: usize,
}

impl Emitter<'_> {
    pub(super) fn push(&mut self, statement: TokenStream) {
        self.frame.statements.push(statement);
    }

    /// The statements that `write` pushes, and then the tokens that it gives.
    pub(super) fn scoped(&mut self, write: impl FnOnce(&mut Self) -> TokenStream) -> TokenStream {
        let outer = std::mem::take(&mut self.frame.statements);
        let tail = write(self);
        let statements = std::mem::replace(&mut self.frame.statements, outer);
        quote!(#(#statements)* #tail)
    }

    /// As [`Self::scoped`], in braces if there are statements.
    pub(super) fn block(&mut self, write: impl FnOnce(&mut Self) -> TokenStream) -> TokenStream {
        let mut is_bare = false;
        let code = self.scoped(|emitter| {
            let tail = write(emitter);
            is_bare = emitter.frame.statements.is_empty() && !tail.is_empty();
            tail
        });
        if is_bare { code } else { quote!({ #code }) }
    }

    /// A new local, which the caller has to declare.
    pub(super) fn new_local(&mut self, name: &str, ty: TokenStream) -> (LocalId, Ident) {
        let name = self.names.snake(name);
        self.locals.push(Local { name: name.clone(), ty, frame: self.frame.id });
        (self.locals.len() - 1, name)
    }

    /// Makes a new local stand for `id`. `role` names one that the source does not.
    pub(super) fn declare(&mut self, id: VariableId, role: &str) -> Ident {
        let ty = self.signatures.name(&self.program.variables[id].ty);
        let (local, name) = self.new_local(&self.name_of(id, role), quote!(#ty<'_>));
        self.bindings.insert(id, Binding::Local(local));
        name
    }

    pub(super) fn name_of(&self, id: VariableId, role: &str) -> String {
        self.program.variables[id].name.map_or_else(|| role.into(), String::from)
    }

    /// Uses a local, which captures it if it belongs to another function.
    pub(super) fn local(&mut self, id: LocalId) -> Ident {
        if self.locals[id].frame != self.frame.id {
            self.frame.captures.insert(id);
        }
        self.locals[id].name.clone()
    }

    /// A `Str`, or a function as a value.
    pub(super) fn variable(&mut self, id: VariableId) -> TokenStream {
        match self.bindings[&id].clone() {
            Binding::Local(local) => self.local(local).into_token_stream(),
            Binding::Slot(slots, index) => {
                let (slots, index) = (self.local(slots), number(index));
                quote!(#slots.get(#index))
            }
            Binding::Function(function) => self.closure(&function, &self.program.variables[id].ty),
        }
    }

    /// Writes a Rust function whose body is what `write` makes.
    pub(super) fn lift(
        &mut self,
        name: &str,
        span: Span,
        parameters: &[VariableId],
        ending: Ending,
        write: impl FnOnce(&mut Self) -> TokenStream,
    ) -> Lifted {
        self.frames += 1;
        let outer =
            std::mem::replace(&mut self.frame, Frame { id: self.frames, ..Frame::default() });
        let (name, first) = (self.names.snake(name), self.locals.len());
        for &parameter in parameters {
            self.declare(parameter, "argument");
        }
        let body = self.scoped(write);
        let Frame { captures, height, .. } = std::mem::replace(&mut self.frame, outer);
        let parameters =
            captures.iter().copied().chain(first..first + parameters.len()).map(|id| {
                let Local { name, ty, .. } = &self.locals[id];
                quote!(#name: #ty)
            });
        let doc = rust::source_doc(&self.context.sources, span);
        let (output, result) = match ending {
            Ending::Text => (None, quote!(Result)),
            Ending::Nothing => (None, quote!(Result<()>)),
            Ending::Written(output) => (Some(quote!(, #output: &mut Builder)), quote!(Result<()>)),
        };
        let inlining = inlining(self.functions.len());
        let item = quote!(#doc #inlining fn #name(run: &Run #(, #parameters)* #output) -> #result { #body });
        self.functions.push(item);
        Lifted { name, captures: captures.into_iter().collect(), height: height + 1 }
    }

    pub(super) fn call_lifted(
        &mut self,
        function: &Lifted,
        arguments: &[TokenStream],
    ) -> TokenStream {
        let captures: Vec<Ident> = function.captures.iter().map(|&id| self.local(id)).collect();
        let name = &function.name;
        let call = quote!(#name(run #(, #captures)* #(, #arguments)*));
        if function.height >= MOST_UNCHECKED_CALLS {
            return quote!(run.deep(&mut || #call));
        }
        self.frame.height = self.frame.height.max(function.height);
        call
    }

    /// `function`, which is of the type `ty`, as a value.
    pub(super) fn closure(&mut self, function: &Lifted, ty: &Type) -> TokenStream {
        let names =
            (1..=ty.parameters().len()).map(|index| format_ident!("p{index}").into_token_stream());
        let names: Vec<_> = names.collect();
        let (wrapper, call) = (self.signatures.name(ty), self.call_lifted(function, &names));
        quote!(#wrapper(&|#(#names),*| #call))
    }
}
