//! A piece of a Rust function, and the conversions between the ways to hold a value.

use proc_macro2::{Literal, TokenStream};
use quote::quote;

/// The Rust type of a value.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Repr {
    Int,
    /// 0 or 1. As what is wanted, the truth of any value.
    Bool,
    Object,
}

impl Repr {
    pub(super) fn of(is_int: bool) -> Repr {
        if is_int { Repr::Int } else { Repr::Object }
    }

    pub(super) fn tokens(self) -> TokenStream {
        match self {
            Repr::Int => quote!(i64),
            Repr::Bool => quote!(bool),
            Repr::Object => quote!(Object),
        }
    }
}

/// How tightly a Rust expression holds together.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub(super) enum Precedence {
    Block,
    Or,
    And,
    Comparison,
    Call,
}

/// What evaluating a value involves.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Kind {
    /// Evaluating it does nothing.
    Inert,
    Plain,
    /// It is a `Result`, which needs a `?`.
    Fallible,
}

/// Statements, and then a value if one was wanted.
pub(super) struct Fragment {
    pub(super) statements: TokenStream,
    pub(super) value: TokenStream,
    pub(super) repr: Repr,
    pub(super) kind: Kind,
    pub(super) precedence: Precedence,
    /// Whether it is an `if` and nothing more, which can follow an `else` directly.
    pub(super) is_lone_if: bool,
}

impl Fragment {
    pub(super) fn plain(value: TokenStream, repr: Repr) -> Self {
        Fragment {
            statements: TokenStream::new(),
            value,
            repr,
            kind: Kind::Plain,
            precedence: Precedence::Call,
            is_lone_if: false,
        }
    }

    pub(super) fn inert(value: TokenStream, repr: Repr) -> Self {
        Fragment { kind: Kind::Inert, ..Fragment::plain(value, repr) }
    }

    pub(super) fn fallible(value: TokenStream, repr: Repr) -> Self {
        Fragment { kind: Kind::Fallible, ..Fragment::plain(value, repr) }
    }

    /// A `Result` of an object, which most of the runtime's functions give.
    pub(super) fn object(result: TokenStream) -> Self {
        Fragment::fallible(result, Repr::Object)
    }

    pub(super) fn condition(value: TokenStream, precedence: Precedence) -> Self {
        Fragment { precedence, ..Fragment::plain(value, Repr::Bool) }
    }

    /// Only statements.
    pub(super) fn effect(statements: TokenStream) -> Self {
        Fragment::inert(TokenStream::new(), Repr::Object).after(statements)
    }

    pub(super) fn nil() -> Self {
        Fragment::inert(quote!(Object::NIL), Repr::Object)
    }

    pub(super) fn int(value: i64) -> Self {
        // Compared with another literal, one without a suffix would be an `i32`.
        let fits = i32::try_from(value).is_ok();
        let literal =
            if fits { Literal::i64_unsuffixed(value) } else { Literal::i64_suffixed(value) };
        Fragment::inert(quote!(#literal), Repr::Int)
    }

    pub(super) fn is_empty(&self) -> bool {
        self.statements.is_empty() && self.value.is_empty()
    }

    /// Puts `statements` before its own.
    pub(super) fn after(mut self, mut statements: TokenStream) -> Self {
        self.is_lone_if &= statements.is_empty();
        statements.extend(self.statements);
        self.statements = statements;
        self
    }

    /// Makes a new value from this one, which `build` gets as an operand of `precedence`.
    pub(super) fn map(
        mut self,
        precedence: Precedence,
        build: impl FnOnce(TokenStream) -> Fragment,
    ) -> Self {
        let statements = std::mem::take(&mut self.statements);
        build(self.operand(precedence)).after(statements)
    }

    /// Its value as a `repr`. An object becomes an integer only where it is known to be one.
    pub(super) fn convert(self, repr: Repr) -> Self {
        match (self.repr, repr) {
            (Repr::Int, Repr::Int) | (Repr::Bool, Repr::Bool) | (Repr::Object, Repr::Object) => {
                self
            }
            (Repr::Int, Repr::Bool) => self.map(Precedence::Call, |value| {
                Fragment::condition(quote!(#value != 0), Precedence::Comparison)
            }),
            (Repr::Int, Repr::Object) => {
                let boxed =
                    if self.kind == Kind::Inert { Fragment::inert } else { Fragment::plain };
                self.map(Precedence::Block, |value| boxed(quote!(Object::from(#value)), repr))
            }
            (Repr::Bool, Repr::Int | Repr::Object) => {
                let int = |value| Fragment::plain(quote!(i64::from(#value)), Repr::Int);
                self.map(Precedence::Block, int).convert(repr)
            }
            (Repr::Object, Repr::Int) => self.map(Precedence::Block, |value| {
                Fragment::fallible(quote!(rt::unbox(#value)), repr)
            }),
            (Repr::Object, Repr::Bool) => self.map(Precedence::Block, |value| {
                Fragment::fallible(quote!(rt::is_true(#value)), repr)
            }),
        }
    }

    /// Makes its value the `Result` of a `repr`.
    pub(super) fn into_result(self, repr: Repr) -> Self {
        match self.convert(repr) {
            result if result.kind == Kind::Fallible => Fragment { kind: Kind::Plain, ..result },
            value => {
                value.map(Precedence::Block, |value| Fragment::plain(quote!(Ok(#value)), repr))
            }
        }
    }

    /// Its statements, and one that evaluates its value.
    pub(super) fn into_statements(self) -> TokenStream {
        let Fragment { statements, value, kind, .. } = self;
        match kind {
            Kind::Inert => statements,
            Kind::Plain => quote!(#statements _ = #value;),
            Kind::Fallible => quote!(#statements #value?;),
        }
    }

    /// What stands between the braces of a block.
    pub(super) fn contents(self) -> TokenStream {
        let Fragment { statements, value, kind, .. } = self;
        let question = (kind == Kind::Fallible).then(|| quote!(?));
        quote!(#statements #value #question)
    }

    pub(super) fn expression(self) -> TokenStream {
        self.operand(Precedence::Block)
    }

    /// An expression that holds together at least as tightly as `precedence`.
    pub(super) fn operand(self, precedence: Precedence) -> TokenStream {
        let has_statements = !self.statements.is_empty();
        let own = if has_statements { Precedence::Block } else { self.precedence };
        let contents = self.contents();
        let expression = if has_statements { quote!({ #contents }) } else { contents };
        if own < precedence { quote!((#expression)) } else { expression }
    }
}
