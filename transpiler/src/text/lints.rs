//! What keeps a host's own lint and format settings off a module that is saved as text.
//!
//! A macro's output needs none of this, since rustc and clippy know that it is not the host's. It
//! must not have it either: allowing a lint is an error where the host forbids it. For that reason
//! the lints of `clippy::restriction` are named one by one, and only those that the code sets off.

use proc_macro2::TokenStream;
use quote::quote;

/// For the items that a host calls.
pub(super) fn public_attributes() -> TokenStream {
    attributes(quote! {
        unreachable_pub, clippy::missing_inline_in_public_items, clippy::std_instead_of_alloc
    })
}

/// For the module `compiled_program`.
pub(super) fn private_attributes() -> TokenStream {
    attributes(quote! {
        if_let_rescope, single_use_lifetimes, tail_expr_drop_order, unused_qualifications,
        unused_results,
        clippy::arbitrary_source_item_ordering, clippy::arithmetic_side_effects,
        clippy::cognitive_complexity, clippy::decimal_literal_representation,
        clippy::default_numeric_fallback, clippy::else_if_without_else,
        clippy::empty_enum_variants_with_brackets, clippy::integer_division,
        clippy::integer_division_remainder_used, clippy::manual_is_ascii_check,
        clippy::missing_docs_in_private_items, clippy::non_ascii_literal,
        clippy::pattern_type_mismatch, clippy::pub_with_shorthand, clippy::question_mark_used,
        clippy::redundant_type_annotations, clippy::semicolon_outside_block,
        clippy::shadow_unrelated, clippy::unseparated_literal_suffix
    })
}

fn attributes(lints: TokenStream) -> TokenStream {
    // rustfmt reads the first whatever its condition is. rustc must not: under
    // `no_implicit_prelude` it does not know the name `rustfmt`.
    quote! {
        #[cfg_attr(any(), rustfmt::skip)]
        #[allow(
            clippy::pedantic, clippy::nursery, clippy::absolute_paths, clippy::allow_attributes,
            clippy::allow_attributes_without_reason, clippy::implicit_return,
            clippy::min_ident_chars, clippy::shadow_reuse, clippy::single_call_fn,
            clippy::single_char_lifetime_names, redundant_imports, #lints
        )]
    }
}
