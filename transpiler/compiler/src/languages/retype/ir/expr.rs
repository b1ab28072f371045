//! Expressions and statements.

use super::{FlowId, Shortcut, VariableId};
use crate::languages::retype::types::TypeId;
use crate::source::Span;

pub(crate) struct Expr {
    pub(crate) kind: Kind,
    /// Only for listings, since a pass may leave it wider or narrower than it is.
    pub(crate) ty: TypeId,
    pub(crate) span: Span,
}

pub(crate) enum Kind {
    Literal(String),
    Variable(VariableId),
    Concat(Vec<Expr>),
    Repeat(Box<Expr>, u32),
    Block(Vec<Statement>, Box<Expr>),
    Call(VariableId, Vec<Argument>),
    Check(FlowId, Box<Expr>),
    /// The colon on a sequence. The lambda takes the parts that are not constant.
    Split(Subject, Box<Lambda>),
    /// The colon on an alternative or an option.
    Select(Subject, Vec<Arm>),
    Loop(Box<Loop>),
    /// The type colon.
    Nth(TypeId, Vec<Expr>),
    /// An expression that needs all of this variable in one piece, if that is edited in place.
    Whole(VariableId, Box<Expr>),
    /// A part of a large function that becomes a Rust function of its own.
    Outlined(Box<Expr>),
}

pub(crate) enum Statement {
    Let(VariableId, Expr),
    Function(Function),
    Check(FlowId, VariableId),
    Log(Span, String),
    LogValue(Span, VariableId),
    /// A stretch of a long block that becomes a Rust function of its own. What it defines stays in
    /// scope after it.
    Section(Vec<Statement>),
}

pub(crate) struct Lambda {
    pub(crate) parameters: Vec<VariableId>,
    pub(crate) body: Expr,
    pub(crate) span: Span,
}

/// A let that defines a function.
pub(crate) struct Function {
    pub(crate) variable: VariableId,
    pub(crate) lambda: Lambda,
    pub(crate) strategy: Strategy,
    /// The parameter that a further form of it edits in place.
    pub(crate) edited: Option<VariableId>,
}

/// How a function is compiled.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Strategy {
    Plain,
    /// Its results are kept in a table.
    Tabulated,
    /// It also gets a form that writes its result to a builder.
    WrittenThrough,
}

pub(crate) enum Argument {
    Text(Expr),
    Lambda(Lambda),
    /// A function that is passed as it is.
    Forwarded(VariableId),
}

/// The string before a colon. Its type stays as it was read, whatever passes do to the expression.
pub(crate) struct Subject {
    pub(crate) value: Box<Expr>,
    pub(crate) ty: TypeId,
}

pub(crate) struct Arm {
    pub(crate) option: TypeId,
    /// It has no parameter if `option` is constant.
    pub(crate) lambda: Lambda,
    /// What tells `option` from the other strings that the subject can be.
    pub(crate) shortcut: Option<Shortcut>,
    /// Whether it and the arms after it become a Rust function of their own.
    pub(crate) starts_function: bool,
}

/// The colon on a repetition or on a class.
pub(crate) struct Loop {
    pub(crate) subject: Subject,
    pub(crate) iteration: Iteration,
    /// It takes the first round, if one is required and is not constant.
    pub(crate) start: Lambda,
    /// One, or for a class one for each digit.
    pub(crate) steps: Vec<Step>,
}

/// How a loop goes through its subject.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Iteration {
    /// By the digits of a character's index in its class.
    Digits,
    /// By taking it apart into rounds.
    Pieces,
    /// By looking up what the step adds for each character.
    Tabulated,
}

pub(crate) struct Step {
    /// It takes the previous value, and then the round unless that is constant.
    pub(crate) lambda: Lambda,
    pub(crate) effect: Effect,
}

/// What a step's result does to the loop's value.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Effect {
    Replace,
    /// It replaces it in place.
    Edit,
    Append,
    Prepend,
}

impl Expr {
    /// This expression, evaluated after `statements`.
    pub(crate) fn after(self, mut statements: Vec<Statement>) -> Expr {
        if statements.is_empty() {
            return self;
        }
        let Expr { kind, ty, span } = self;
        let result = match kind {
            Kind::Block(later, result) => {
                statements.extend(later);
                result
            }
            kind => Box::new(Expr { kind, ty, span }),
        };
        Expr { kind: Kind::Block(statements, result), ty, span }
    }

    /// Moves the expression out, and leaves the empty string.
    pub(crate) fn take(&mut self) -> Expr {
        let kind = std::mem::replace(&mut self.kind, Kind::Literal(String::new()));
        Expr { kind, ..*self }
    }

    pub(crate) fn as_variable(&self) -> Option<VariableId> {
        if let Kind::Variable(id) = self.kind { Some(id) } else { None }
    }

    pub(crate) fn is_variable(&self, variable: VariableId) -> bool {
        self.as_variable() == Some(variable)
    }

    pub(crate) fn is_empty_literal(&self) -> bool {
        matches!(&self.kind, Kind::Literal(text) if text.is_empty())
    }

    /// Those of a choice but the last, which is taken if no other is.
    pub(crate) fn tested_arms(&self) -> &[Arm] {
        match &self.kind {
            Kind::Select(_, arms) => &arms[..arms.len().saturating_sub(1)],
            _ => &[],
        }
    }

    /// Those of a block, or none.
    pub(crate) fn statements(&self) -> &[Statement] {
        match &self.kind {
            Kind::Block(statements, _) => statements,
            _ => &[],
        }
    }
}

impl Function {
    pub(crate) fn new(variable: VariableId, lambda: Lambda) -> Self {
        Function { variable, lambda, strategy: Strategy::Plain, edited: None }
    }
}

impl Step {
    pub(crate) fn previous(&self) -> VariableId {
        self.lambda.parameters[0]
    }

    pub(crate) fn round(&self) -> Option<VariableId> {
        self.lambda.parameters.get(1).copied()
    }
}
