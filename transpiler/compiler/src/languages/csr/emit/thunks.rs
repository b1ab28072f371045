//! Thunks. The code of each is a Rust function, and a static that points to it.

use super::emitter::{Emitter, Want};
use super::fragment::Fragment;
use super::names::summary;
use super::signature::takes_site;
use crate::bug::OrBug;
use crate::languages::csr::ir::{Expr, LocalId, Thunk};
use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote};
use std::mem::take;

impl Emitter<'_> {
    pub(super) fn delay(&mut self, expr: &Expr, thunk: Thunk) -> Fragment {
        let (captures, script) = self.captures_and_script(expr);
        let thunk = Fragment::object(match thunk {
            Thunk::Once | Thunk::UpToCallee => quote!(rt::delay(#captures, #script)),
            Thunk::Afresh => quote!(rt::afresh(rt::delay(#captures, #script)?)),
            Thunk::Ahead => quote!(rt::ahead(#captures, #script, run)),
        });
        self.traced_delay(expr.split_last().0, thunk)
    }

    /// What the runtime makes the thunk `expr` of.
    pub(super) fn captures_and_script(&mut self, expr: &Expr) -> (TokenStream, TokenStream) {
        let (body, shares) = expr.split_last();
        let captured = |share: &Expr| share.local().or_bug("a thunk captures variables");
        let locals: Vec<LocalId> = shares.iter().map(captured).collect();
        let captures = self.objects(shares);
        let code = self.code(&locals, body);
        (quote!([#(#captures),*]), self.script(&code))
    }

    /// In a library, a thunk keeps the place of the call beside its `code`.
    pub(super) fn script(&self, code: &Ident) -> TokenStream {
        if takes_site(self.current_function()) { quote!((&#code, site)) } else { quote!(&#code) }
    }

    /// The statement with which a thunk's code takes that place out again.
    pub(super) fn receive_site(&self) -> Option<TokenStream> {
        takes_site(self.current_function()).then(|| quote!(let site = captures.site();))
    }

    /// The name of the static for a thunk. Thunks of one function that are alike share it.
    fn code(&mut self, captures: &[LocalId], body: &Expr) -> Ident {
        let statements = self.statements(captures, body);
        let statements = self.traced_thunk(body, statements);
        let text = format!("{:?} {statements}", body.mark);
        if let Some(name) = self.frame.thunk_names.get(&text) {
            return name.clone();
        }
        let owner = self.names.function(self.frame.function);
        let wanted = format!("{owner} delayed {}", summary(body, self.program));
        let name = self.names.taken.constant(&wanted);
        let function = self.names.taken.snake(&wanted);
        // A closure here would be optimized twice, once more inside the shim for its pointer.
        let code = self.thunk_code(body.mark, quote!(#function));
        self.frame.thunks.extend(quote! {
            static #name: rt::Code = #code;
            fn #function(captures: rt::Captures, run: &mut Run<'_>) -> Result<Object> {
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
        let site = self.receive_site();
        quote!(#site #receive #body)
    }

    fn receive_captures(&mut self, captures: &[LocalId]) -> TokenStream {
        let mut patterns = Vec::new();
        let mut unboxing = TokenStream::new();
        for &local in captures {
            let mutability = self.mutability(local);
            let name = self.local_name(local);
            patterns.push(quote!(#mutability #name));
            if self.program.locals[local].is_int() {
                unboxing.extend(quote!(let #name = rt::unbox(#name)?;));
            }
        }
        let unpack = unpack(quote!(captures), &patterns);
        quote!(#unpack #unboxing)
    }
}

/// The statement that takes the captures or the arguments in `bundle` apart.
pub(super) fn unpack(bundle: TokenStream, patterns: &[impl ToTokens]) -> TokenStream {
    if patterns.is_empty() {
        return TokenStream::new();
    }
    quote!(let [#(#patterns),*] = #bundle.unpack()?;)
}
