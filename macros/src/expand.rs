//! From a declaration to its module.

use crate::declaration::{Body, Declaration};
use esoforge_compiler::tokens::{self, TokenError};
use esoforge_compiler::{Compiled, Compiler, Error, Language, Source};
use proc_macro2::{Span, TokenStream};
use quote::{quote, quote_spanned};
use std::path::{self, Path, PathBuf};

/// Without a `language`, the declaration's string is a path.
pub(crate) fn expand(input: TokenStream, language: Option<Language>) -> TokenStream {
    let Declaration { head, has_doc, name, body } = match Declaration::parse(input) {
        Ok(declaration) => declaration,
        Err(error) => return compile_error(error),
    };
    let package = PathBuf::from(std::env::var_os("CARGO_MANIFEST_DIR").unwrap_or_default());
    let items = match compile(&name.to_string(), body, language, &package) {
        Ok(Compiled { items, files, .. }) => {
            let dependencies = files.iter().map(|file| dependency(file, &package));
            quote!(#items #(#dependencies)*)
        }
        Err(errors) => errors.into_iter().map(compile_error).collect(),
    };
    let doc = (!has_doc).then(|| quote!(#[doc = " A program compiled by esoforge."]));
    quote!(#doc #head #name { #items })
}

fn compile(
    name: &str,
    body: Body,
    language: Option<Language>,
    package: &Path,
) -> Result<Compiled, Vec<TokenError>> {
    // As rustc shows its own paths.
    let working = std::env::current_dir().unwrap_or_default();
    let package = package.strip_prefix(working).unwrap_or(package);
    match (body, language) {
        (Body::Tokens(tokens), Some(language)) => tokens::transpile(name, tokens, language),
        (Body::Tokens(_), None) => {
            let message = format!("expected `mod {name} = \"FILE\"`");
            Err(vec![TokenError::new(Span::call_site(), message)])
        }
        (Body::String { value, span }, Some(language)) => {
            let source = Source::new(format!("<{name}>"), value).include_from(package);
            Compiler::new(language).transpile(source).map_err(|error| explain(&error, span))
        }
        (Body::String { value, span }, None) => {
            compile_file(&package.join(value)).map_err(|error| explain(&error, span))
        }
    }
}

fn compile_file(file: &Path) -> Result<Compiled, Error> {
    let source = Source::read(file)?;
    Compiler::new(Language::of_file(file)?).transpile(source)
}

/// rustc cannot point into a string, so each message brings the program's line with it.
fn explain(error: &Error, span: Span) -> Vec<TokenError> {
    TokenError::all_of(error, span, |diagnostic| {
        TokenError::new(span, diagnostic.to_string().trim_start_matches("error: "))
    })
}

fn compile_error(TokenError { span, message }: TokenError) -> TokenStream {
    let mut message = proc_macro2::Literal::string(&message);
    message.set_span(span);
    quote_spanned!(span=> ::core::compile_error! { #message })
}

/// Makes cargo rebuild the crate when `file` changes.
fn dependency(file: &Path, package: &Path) -> TokenStream {
    let absolute = path::absolute(file).unwrap_or_else(|_| file.to_owned());
    let (root, path) = match absolute.strip_prefix(package) {
        Ok(relative) if package.is_absolute() => {
            (quote!(::core::env!("CARGO_MANIFEST_DIR"), "/",), relative)
        }
        _ => (TokenStream::new(), &*absolute),
    };
    let path = path.to_string_lossy();
    quote!(
        const _: &[::core::primitive::u8] = ::core::include_bytes!(::core::concat!(#root #path));
    )
}
