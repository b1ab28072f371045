//! The typed tree.
//!
//! Every expression is a string and every call has all its arguments: the parser turns a function
//! with parameters left into the lambda that makes the full call. A function is thus never a result,
//! and needs no heap.

use super::types::{Type, TypeId, Types};
use crate::source::Span;

pub(super) struct Program {
    /// Whether a mismatch is left to run time.
    pub(super) is_dynamic: bool,
    pub(super) types: Types,
    pub(super) variables: Vec<Variable>,
    pub(super) flows: Vec<Flow>,
    pub(super) main: Lambda,
}

/// An index into [`Program::variables`]. Each binding has its own.
pub(super) type VariableId = usize;
/// An index into [`Program::flows`].
pub(super) type FlowId = usize;

pub(super) struct Variable {
    /// `None` for one that the source only implies.
    pub(super) name: Option<char>,
    pub(super) ty: Type,
    pub(super) span: Span,
}

/// A place where a string of one type is used as another.
pub(super) struct Flow {
    pub(super) from: TypeId,
    pub(super) to: TypeId,
    pub(super) span: Span,
    /// What flows, as the subject of a sentence.
    pub(super) what: String,
    pub(super) is_proved: bool,
}

pub(super) struct Lambda {
    pub(super) parameters: Vec<VariableId>,
    pub(super) body: Expr,
    pub(super) span: Span,
    pub(super) strategy: Strategy,
}

/// How a lambda is compiled.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Strategy {
    Plain,
    /// Its results are kept in a table.
    Tabulated,
    /// It also gets a form that writes its result to a builder.
    WrittenThrough,
}

pub(super) struct Expr {
    pub(super) kind: Kind,
    pub(super) ty: TypeId,
    pub(super) span: Span,
}

pub(super) enum Kind {
    Literal(String),
    Variable(VariableId),
    Concat(Vec<Expr>),
    Repeat(Box<Expr>, u32),
    Block(Vec<Statement>, Box<Expr>),
    Call(VariableId, Vec<Argument>),
    Check(FlowId, Box<Expr>),
    /// The colon on a sequence. The lambda takes the parts that are not constant.
    Split(Subject, Box<Lambda>),
    /// The colon on an alternative or an option. A lambda for a constant has no parameter.
    Select(Subject, Vec<Lambda>),
    /// The colon on a repetition, or on a class, which has a step for each digit.
    Loop(Subject, Box<Lambda>, Vec<Step>),
    /// The type colon.
    Nth(TypeId, Vec<Expr>),
    /// A part of a large function that becomes a Rust function of its own.
    Outlined(Box<Expr>),
}

/// The string before a colon. Its type stays as it was read, whatever passes do to the expression.
pub(super) struct Subject {
    pub(super) value: Box<Expr>,
    pub(super) ty: TypeId,
}

pub(super) enum Argument {
    Text(Expr),
    Function(Lambda),
}

pub(super) struct Step {
    pub(super) lambda: Lambda,
    pub(super) effect: Effect,
}

/// What a step's result does to the loop's value.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Effect {
    Replace,
    Append,
    Prepend,
}

pub(super) enum Statement {
    Let(VariableId, Expr),
    Function(VariableId, Lambda),
    Check(FlowId, VariableId),
    Log(Span, String),
    LogValue(Span, VariableId),
}

impl Lambda {
    pub(super) fn new(parameters: Vec<VariableId>, body: Expr, span: Span) -> Self {
        Lambda { parameters, body, span, strategy: Strategy::Plain }
    }
}

impl Expr {
    /// This expression, evaluated after `statements`.
    pub(super) fn after(self, mut statements: Vec<Statement>) -> Expr {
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
    pub(super) fn take(&mut self) -> Expr {
        Expr { kind: std::mem::replace(&mut self.kind, Kind::Literal(String::new())), ..*self }
    }
}

/// The expressions directly inside an [`Expr`], the bodies of its lambdas included.
macro_rules! children {
    ($name:ident, $iter:ident $(, $mut:tt)?) => {
        pub(super) fn $name(&$($mut)? self) -> Vec<&$($mut)? Expr> {
            match &$($mut)? self.kind {
                Kind::Literal(_) | Kind::Variable(_) => Vec::new(),
                Kind::Concat(parts) | Kind::Nth(_, parts) => parts.$iter().collect(),
                Kind::Repeat(inner, _) | Kind::Check(_, inner) | Kind::Outlined(inner) => {
                    vec![&$($mut)? **inner]
                }
                Kind::Block(statements, result) => {
                    let values = statements.$iter().filter_map(|statement| match statement {
                        Statement::Let(_, body) | Statement::Function(_, Lambda { body, .. }) => {
                            Some(body)
                        }
                        _ => None,
                    });
                    values.chain([&$($mut)? **result]).collect()
                }
                Kind::Call(_, arguments) => arguments
                    .$iter()
                    .map(|(Argument::Text(body) | Argument::Function(Lambda { body, .. }))| body)
                    .collect(),
                Kind::Split(subject, lambda) => {
                    vec![&$($mut)? *subject.value, &$($mut)? lambda.body]
                }
                Kind::Select(subject, arms) => {
                    let arms = arms.$iter().map(|arm| &$($mut)? arm.body);
                    [&$($mut)? *subject.value].into_iter().chain(arms).collect()
                }
                Kind::Loop(subject, first, steps) => {
                    let steps = steps.$iter().map(|step| &$($mut)? step.lambda.body);
                    let start = [&$($mut)? *subject.value, &$($mut)? first.body];
                    start.into_iter().chain(steps).collect()
                }
            }
        }
    };
}

impl Expr {
    children!(children, iter);
    children!(children_mut, iter_mut, mut);

    /// Calls `rewrite` on every expression, inner ones first, in the order of the source.
    pub(super) fn rewrite(&mut self, rewrite: &mut impl FnMut(&mut Expr)) {
        for child in self.children_mut() {
            child.rewrite(rewrite);
        }
        rewrite(self);
    }

    /// Whether `test` holds for this expression or any inside it.
    pub(super) fn any(&self, test: &mut impl FnMut(&Expr) -> bool) -> bool {
        test(self) || self.children().into_iter().any(|child| child.any(test))
    }
}
