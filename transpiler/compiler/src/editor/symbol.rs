//! The things that a program names.

use crate::source::Span;

index_vec::define_index_type! {
    /// One of an analysis's symbols.
    pub struct SymbolId = u32;
}

/// What a piece of a program is. It decides its colour and its icon.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub enum Category {
    /// A comment.
    Comment,
    /// A word or a sign with a fixed meaning.
    Keyword,
    /// Characters that stand for themselves.
    Text,
    /// A regular expression.
    Regex,
    /// A number.
    Number,
    /// An operator.
    Operator,
    /// A function, a parser or a rule.
    Function,
    /// A parameter.
    Parameter,
    /// A variable or a group.
    Variable,
    /// The name of a type.
    Type,
    /// A name that stands for nothing but itself.
    Constant,
}

/// One thing with a name.
pub struct Symbol {
    /// As its definition spells it.
    pub name: String,
    /// What kind of thing it is.
    pub category: Category,
    /// What there is to say about it, in Markdown.
    pub description: String,
    /// A few words to show beside its name, such as its type.
    pub detail: String,
    /// What a use of it looks like, if completion is to offer it.
    pub usage: Option<String>,
    /// Where it is known. `None` is everywhere.
    pub scope: Option<Span>,
    /// Whether the program can give it another name.
    pub renaming: Renaming,
}

/// Whether a symbol can be renamed.
#[derive(Clone, Copy)]
pub enum Renaming {
    /// It can, to a name that keeps this rule, as in "a name is one letter".
    Allowed(&'static str),
    /// It cannot, for this reason, as in "it belongs to a library".
    Refused(&'static str),
}

/// A place where a symbol's name is written.
#[derive(Clone, Copy)]
pub struct Mention {
    /// Just the name.
    pub span: Span,
    /// What it means there.
    pub symbol: SymbolId,
    /// A symbol can have any number of definitions.
    pub is_definition: bool,
}

impl Symbol {
    /// One that is known everywhere, and used by its bare name.
    pub(crate) fn new(name: &str, category: Category, renaming: Renaming) -> Self {
        Symbol {
            name: name.to_owned(),
            category,
            description: String::new(),
            detail: String::new(),
            usage: Some(name.to_owned()),
            scope: None,
            renaming,
        }
    }
}
