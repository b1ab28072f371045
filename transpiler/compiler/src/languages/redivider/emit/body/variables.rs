//! Binding and reading variables. Each is a local, or a slot of the frame if parts share it.

use super::Body;
use super::failure::OnFailure;
use super::target::Target;
use crate::languages::redivider::ir::{Expr, Use, VariableId};
use crate::rust::number;
use proc_macro2::{Ident, TokenStream};
use quote::quote;

impl Body<'_> {
    /// Declares the `Text` called `name`, with the result of `expr`.
    pub(super) fn bind_text(
        &mut self,
        name: &Ident,
        expr: &Expr,
        failure: OnFailure,
    ) -> TokenStream {
        match expr {
            Expr::Text(text) => quote!(let mut #name = Text::borrowed(#text);),
            Expr::Variable(read) if !self.parser.variables[read.variable].is_stretch => {
                let value = self.value(*read);
                quote!(let mut #name = #value;)
            }
            _ => {
                let code = self.expr(expr, &Target::Local(name.clone()), failure);
                quote!(let mut #name = Text::empty(); #code)
            }
        }
    }

    pub(super) fn bind_variable(
        &mut self,
        variable: VariableId,
        expr: &Expr,
        failure: OnFailure,
    ) -> TokenStream {
        let name = self.name(variable);
        let binding = self.bind_text(&name, expr, failure);
        match self.slot(variable) {
            // The block keeps rustc from tracking the local to the end of the function.
            Some(slot) => quote!({ #binding #slot = #name; }),
            None => binding,
        }
    }

    pub(super) fn append_variable(&self, read: Use, target: &Target) -> TokenStream {
        let place = self.place(read.variable);
        if self.parser.variables[read.variable].is_stretch {
            return self.append_stretch(&place, target);
        }
        let out = target.receiver();
        if read.is_last {
            let value = self.value(read);
            quote!(#out.append(#value)?;)
        } else {
            quote!(#out.append_copy(&mut #place)?;)
        }
    }

    /// A `Text` of its own.
    pub(super) fn value(&self, read: Use) -> TokenStream {
        let place = self.place(read.variable);
        if !read.is_last {
            quote!(#place.share())
        } else if self.parser.variables[read.variable].slot.is_some() {
            quote!(#place.take())
        } else {
            place
        }
    }

    /// Makes the frame, if there is one, and moves the shared parameters into it.
    pub(super) fn frame(&self) -> TokenStream {
        if self.parser.frame_size == 0 {
            return TokenStream::new();
        }
        let size = number(self.parser.frame_size);
        let mut code = quote!(let frame = &mut *Text::frame(#size)?;);
        for &parameter in &self.parser.parameters {
            if let Some(slot) = self.slot(parameter) {
                let name = self.name(parameter);
                code.extend(quote!(#slot = #name;));
            }
        }
        code
    }

    fn place(&self, variable: VariableId) -> TokenStream {
        let name = self.name(variable);
        self.slot(variable).unwrap_or_else(|| quote!(#name))
    }

    fn slot(&self, variable: VariableId) -> Option<TokenStream> {
        let slot = number(self.parser.variables[variable].slot?.index());
        Some(quote!(frame[#slot]))
    }
}
