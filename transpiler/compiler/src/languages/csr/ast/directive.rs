//! Directives, and the operators that they declare.

use crate::bug::OrBug;
use crate::source::{File, Span};
use index_vec::IndexVec;
use std::rc::Rc;
use std::sync::Arc;

index_vec::define_index_type! {
    pub(crate) struct OperatorId = u32;
}

/// The parentheses, and then one for each `#operator`.
pub(crate) type Operators = IndexVec<OperatorId, Operator>;

/// `#include std`, or `#include "file.csr"`.
pub(crate) struct Include {
    pub(crate) keyword: Span,
    /// With its quotes, if it has any.
    pub(crate) name: Span,
    /// The built-in library that it names, unless an earlier directive has included that.
    pub(crate) library: Option<Arc<File>>,
}

/// `#operator binary + 30 add`.
pub(crate) struct OperatorDirective {
    /// `#operator binary`.
    pub(crate) keywords: Span,
    pub(crate) notation: Notation,
    pub(crate) level: Span,
    pub(crate) function: Option<Span>,
}

/// The kind of an operator, with its spelling.
#[derive(Clone, Copy)]
pub(crate) enum Notation {
    Unary(Span),
    Binary(Span),
    Grouping(Brackets),
}

/// The two parts of a grouping.
#[derive(Clone, Copy)]
pub(crate) struct Brackets {
    pub(crate) open: Span,
    pub(crate) close: Span,
}

pub(crate) struct Operator {
    /// With its backticks, as in `` `?`: ``.
    pub(crate) name: Rc<str>,
    pub(crate) level: u8,
    /// The name that it calls.
    pub(crate) function: Rc<str>,
    /// Only the parentheses have none.
    pub(crate) directive: Option<OperatorDirective>,
    /// For an operator of a built-in library, the program's `#include` that has brought it in.
    pub(crate) included_by: Option<Span>,
}

/// One way in which an operator uses a spelling.
#[derive(Clone, Copy)]
pub(crate) enum Role {
    Prefix,
    Postfix,
    Binary,
    Opens,
    Closes,
}

/// All that one spelling means at some point of the program.
#[derive(Clone, Default)]
pub(crate) struct Roles {
    pub(crate) prefix: Option<OperatorId>,
    pub(crate) postfix: Option<OperatorId>,
    pub(crate) binary: Option<OperatorId>,
    /// The `|` of `|a|` both opens and closes.
    pub(crate) opens: Option<OperatorId>,
    pub(crate) closes: Option<OperatorId>,
}

impl Include {
    pub(crate) fn span(&self) -> Span {
        self.keyword.to(self.name)
    }
}

impl Notation {
    /// How many arguments the operator's function gets.
    pub(crate) fn arity(self) -> usize {
        match self {
            Notation::Unary(_) => 1,
            Notation::Binary(_) => 2,
            Notation::Grouping(_) => 3,
        }
    }
}

impl Operator {
    /// Where a message says that it is declared. That is never inside a library.
    pub(crate) fn declared_at(&self) -> Span {
        let directive = self.directive.as_ref().or_bug("the operator is not the parentheses");
        self.included_by.unwrap_or(directive.keywords.to(directive.level))
    }
}

impl Roles {
    pub(crate) fn set(&mut self, role: Role, operator: OperatorId) {
        let slot = match role {
            Role::Prefix => &mut self.prefix,
            Role::Postfix => &mut self.postfix,
            Role::Binary => &mut self.binary,
            Role::Opens => &mut self.opens,
            Role::Closes => &mut self.closes,
        };
        *slot = Some(operator);
    }

    pub(crate) fn all(&self) -> impl Iterator<Item = OperatorId> {
        [self.binary, self.prefix, self.postfix, self.opens, self.closes].into_iter().flatten()
    }

    pub(crate) fn grouping(&self) -> Option<OperatorId> {
        self.opens.or(self.closes)
    }

    /// What the backtick name stands for where nothing else decides it.
    pub(crate) fn preferred(&self) -> OperatorId {
        self.all().next().or_bug("a declared spelling has a role")
    }

    /// What the backtick name stands for if it is called with so many `arguments`.
    pub(crate) fn called_with(&self, arguments: usize) -> OperatorId {
        match self.prefix.or(self.postfix) {
            Some(unary) if arguments == 1 => unary,
            _ => self.preferred(),
        }
    }
}
