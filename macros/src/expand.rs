//! From a declaration to its module.

use crate::declaration::{Body, Declaration};
use esoforge::{Error, Language, Module, Severity, Source};
use proc_macro2::{Span, TokenStream};
use quote::quote;
use std::path::{self, Path, PathBuf};

/// Without a `language`, the declaration's string is a path.
pub(crate) fn expand(input: TokenStream, language: Option<Language>) -> TokenStream {
    let Declaration { attributes, visibility, name, body } = match syn::parse2(input) {
        Ok(declaration) => declaration,
        Err(error) => return error.into_compile_error(),
    };
    let package = PathBuf::from(std::env::var_os("CARGO_MANIFEST_DIR").unwrap_or_default());
    let items = match compile(&name.to_string(), body, language, &package) {
        Ok(module) => {
            let (items, dependencies) =
                (module.tokens(), module.files().iter().map(|file| dependency(file, &package)));
            quote!(#items #(#dependencies)*)
        }
        Err(error) => error.into_compile_error(),
    };
    let has_doc = attributes.iter().any(|attribute| attribute.path().is_ident("doc"));
    let doc = (!has_doc).then(|| quote!(#[doc = " A program compiled by esoforge."]));
    quote!(#doc #(#attributes)* #visibility mod #name { #items })
}

fn compile(
    name: &str,
    body: Body,
    language: Option<Language>,
    package: &Path,
) -> syn::Result<Module> {
    // As rustc shows its own paths.
    let working = std::env::current_dir().unwrap_or_default();
    let package = package.strip_prefix(working).unwrap_or(package);
    match (body, language) {
        (Body::Tokens(tokens), Some(language)) => {
            esoforge::tokens::transpile(name, tokens, language)
        }
        (Body::Tokens(_), None) => {
            Err(syn::Error::new(Span::call_site(), format!("expected `mod {name} = \"FILE\"`")))
        }
        (Body::String(text), Some(language)) => {
            let source = Source::new(format!("<{name}>"), text.value()).include_from(package);
            esoforge::transpile(source, language).map_err(|error| explain(&error, text.span()))
        }
        (Body::String(path), None) => {
            let file = package.join(path.value());
            let module = Source::read(&file)
                .and_then(|source| esoforge::transpile(source, Language::of_file(&file)?));
            module.map_err(|error| explain(&error, path.span()))
        }
    }
}

/// rustc cannot point into a string, so each message brings the program's line with it.
fn explain(error: &Error, span: Span) -> syn::Error {
    let errors =
        error.diagnostics().iter().filter(|diagnostic| diagnostic.severity() == Severity::Error);
    let mut errors = errors.map(|diagnostic| {
        syn::Error::new(span, diagnostic.to_string().trim_start_matches("error: "))
    });
    let mut all = errors.next().unwrap_or_else(|| syn::Error::new(span, error));
    all.extend(errors);
    all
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
