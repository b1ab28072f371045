//! Thunks. The code of each is a Rust function, and a static that points to it.

use super::emitter::{Emitter, Want};
use super::fragment::Fragment;
use super::names::summary;
use crate::bug::OrBug;
use crate::languages::csr::ir::{Expr, LocalId, Thunk};
use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote};
use std::mem::take;

impl Emitter<'_> {
    pub(super) fn delay(&mut self, expr: &Expr, thunk: Thunk) -> Fragment {
        let (body, shares) = expr.split_last();
        let captured = |share: &Expr| share.local().or_bug("a thunk captures variables");
        let locals: Vec<LocalId> = shares.iter().map(captured).collect();
        let captures = self.objects(shares);
        let code = self.code(&locals, body);
        Fragment::object(match thunk {
            Thunk::Once | Thunk::UpToCallee => quote!(rt::delay([#(#captures),*], &#code)),
            Thunk::Afresh => quote!(rt::afresh(rt::delay([#(#captures),*], &#code)?)),
            Thunk::Speculative => {
                let names = self.local_names(&locals);
                let attempt = self.attempt(body);
                quote!(rt::speculate([#(#captures),*], |[#(#names),*]| #attempt, &#code))
            }
        })
    }

    /// The name of the static for a thunk. Thunks of one function that are alike share it.
    fn code(&mut self, captures: &[LocalId], body: &Expr) -> Ident {
        let site = self.site(body.mark);
        let statements = self.statements(captures, body);
        let text = format!("{site} {statements}");
        if let Some(name) = self.frame.thunk_names.get(&text) {
            return name.clone();
        }
        let owner = self.names.function(self.frame.function);
        let wanted = format!("{owner} delayed {}", summary(body, self.program));
        let name = self.names.taken.constant(&wanted);
        let function = self.names.taken.snake(&wanted);
        // A closure here would be optimized twice, once more inside the shim for its pointer.
        self.frame.thunks.extend(quote! {
            static #name: rt::Code = rt::Code { site: #site, body: #function };
            fn #function(captures: rt::Bundle, run: &mut Run<'_>) -> Result<Object> {
                #statements
            }
        });
        self.frame.thunk_names.insert(text, name.clone());
        name
    }

    fn statements(&mut self, captures: &[LocalId], body: &Expr) -> TokenStream {
        let mutated_outside = take(&mut self.frame.mutated);
        let body = self.expression(body, Want::Yield).contents();
        let receive = self.receive_captures(captures);
        self.frame.mutated = mutated_outside;
        quote!(#receive #body)
    }

    fn receive_captures(&mut self, captures: &[LocalId]) -> TokenStream {
        let mut patterns = Vec::new();
        let mut unboxing = TokenStream::new();
        for &local in captures {
            let mutability = self.mutability(local);
            let name = self.local_name(local);
            patterns.push(quote!(#mutability #name));
            if self.program.locals[local].is_int() {
                unboxing.extend(quote!(let #name = #name.int()?;));
            }
        }
        let unpack = unpack(quote!(captures), &patterns);
        quote!(#unpack #unboxing)
    }
}

/// The statement that takes the `rt::Bundle` in `bundle` apart.
pub(super) fn unpack(bundle: TokenStream, patterns: &[impl ToTokens]) -> TokenStream {
    if patterns.is_empty() {
        return TokenStream::new();
    }
    quote!(let [#(#patterns),*] = #bundle.unpack()?;)
}
