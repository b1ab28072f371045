//! What a macro is given: `ATTRIBUTES VISIBILITY mod NAME = "..."`, or `... mod NAME { ... }`.

use proc_macro2::TokenStream;
use syn::parse::{Parse, ParseStream};
use syn::{Attribute, Ident, LitStr, Token, Visibility, token};

pub(crate) struct Declaration {
    pub(crate) attributes: Vec<Attribute>,
    pub(crate) visibility: Visibility,
    pub(crate) name: Ident,
    pub(crate) body: Body,
}

pub(crate) enum Body {
    String(LitStr),
    Tokens(TokenStream),
}

impl Parse for Declaration {
    fn parse(input: ParseStream<'_>) -> syn::Result<Self> {
        let (attributes, visibility) = (input.call(Attribute::parse_outer)?, input.parse()?);
        if input.parse::<Option<Token![mod]>>()?.is_none() {
            return Err(input.error("expected a module, as in `pub mod name = \"...\"`"));
        }
        let name = input.parse()?;
        let body = if input.peek(token::Brace) {
            let tokens;
            syn::braced!(tokens in input);
            Body::Tokens(tokens.parse()?)
        } else {
            input.parse::<Token![=]>()?;
            Body::String(input.parse()?)
        };
        input.parse::<Option<Token![;]>>()?;
        Ok(Declaration { attributes, visibility, name, body })
    }
}
