//! Embeds Redivider, grammar, RE-type, CSR and XeReg programs in Rust. Each macro compiles a program
//! to a module with the functions `run` and `run_with`, which needs the crate `esoforge-runtime`.
//!
//! ```
//! esoforge_macros::redivider!(pub mod shout = r#"main: /\w+/ + "!"."#);
//!
//! assert_eq!(shout::run("hello there")?, "hello!");
//! # Ok::<(), esoforge_runtime::Error>(())
//! ```
//!
//! Attributes and doc comments before `mod` pass on to the module. A macro cannot give warnings,
//! so use `esoforge check` for those.
//!
//! Each language is a default feature: `redivider`, `grammar`, `retype`, `csr` and `xereg`. For a
//! quicker build, turn the defaults off and name the ones that you use.

mod declaration;
mod expand;

use esoforge_compiler::Language;
use proc_macro::TokenStream;

/// A Redivider program, as a string or as tokens. Among tokens, a raw string is a regex.
///
/// ```
/// esoforge_macros::redivider!(mod pair {
///     main: { key: word; r"="; word + ":" + key }.
///     word: r"\w+".
/// });
///
/// assert_eq!(pair::run("a=b")?, "b:a");
/// assert_eq!(pair::parsers::word("a=b")?.rest, "=b");
/// # Ok::<(), esoforge_runtime::Error>(())
/// ```
#[proc_macro]
pub fn redivider(input: TokenStream) -> TokenStream {
    expand::expand(input.into(), Some(Language::Redivider)).into()
}

/// A grammar program, as a string or as tokens. Among tokens, `;` ends a rule, and `'c'` is a literal.
///
/// ```
/// esoforge_macros::grammar!(mod hi { stdout = char+; . "hi" '!' });
///
/// assert_eq!(hi::run("")?, "hi!");
/// # Ok::<(), esoforge_runtime::Error>(())
/// ```
#[proc_macro]
pub fn grammar(input: TokenStream) -> TokenStream {
    expand::expand(input.into(), Some(Language::Grammar)).into()
}

/// A RE-type program, as a string.
#[proc_macro]
pub fn retype(input: TokenStream) -> TokenStream {
    expand::expand(input.into(), Some(Language::ReType)).into()
}

/// A CSR program, as a string. Its includes are relative to `Cargo.toml`.
#[proc_macro]
pub fn csr(input: TokenStream) -> TokenStream {
    expand::expand(input.into(), Some(Language::Csr)).into()
}

/// A XeReg program, as a string.
#[proc_macro]
pub fn xereg(input: TokenStream) -> TokenStream {
    expand::expand(input.into(), Some(Language::XeReg)).into()
}

/// A program in a file, relative to `Cargo.toml`, in the language of its extension. The crate is
/// rebuilt when the file or one that it includes changes.
///
/// ```text
/// esoforge_macros::program!(pub mod calc = "programs/calc.rdv");
/// ```
#[proc_macro]
pub fn program(input: TokenStream) -> TokenStream {
    expand::expand(input.into(), None).into()
}
