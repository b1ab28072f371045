//! Calls of the reserved names: `fn`, `let` and the primitives.

use super::calls::{self, Call, Callee};
use super::{Checker, warnings};
use crate::diagnostic::Rejected;
use crate::languages::csr::ast::{Kind, NodeId};
use crate::languages::csr::ir::{Assignment, Expr, Op, Origin, Variable};
use crate::languages::csr::primitive::Primitive;
use crate::source::Span;
use std::ops::RangeInclusive;
use std::rc::Rc;

impl Checker<'_> {
    pub(super) fn form(&mut self, name: &str, call: &Call) -> Result<Expr, Rejected> {
        let (op, arity) = match name {
            "fn" => return self.closure(call),
            "let" => return self.let_form(call),
            "__then" => return self.sequence(call),
            "__assign" | "__set" => return self.assignment(name, call),
            "__pair" => (Op::Pair, 2),
            "__complete" => (Op::Complete, 1),
            "__if" => (Op::If, 3),
            "__and" => (Op::And, 2),
            "__or" => (Op::Or, 2),
            "__not" => (Op::Not, 1),
            "__while" => (Op::While, 2),
            "expr" => {
                return Err((self
                    .context
                    .report
                    .error(call.mark, "`expr` only marks a parameter"))
                .hint("write it in a definition, as in `twice(expr(a)) = (a; a)`")
                .rejected());
            }
            _ => match Primitive::named(&name[2..]) {
                Some(primitive) => (Op::Primitive(primitive), primitive.arity),
                None => {
                    return Err((self
                        .context
                        .report
                        .error(call.mark, format!("`{name}` is no primitive")))
                    .hint("a name of your own cannot start with `__`")
                    .rejected());
                }
            },
        };
        self.expect_arguments(name, call, arity..=arity)?;
        Ok(Expr::new(op, self.arguments(call), call.mark))
    }

    fn expect_arguments(
        &mut self,
        name: &str,
        call: &Call,
        counts: RangeInclusive<usize>,
    ) -> Result<(), Rejected> {
        let found = call.arguments.len();
        let wanted = match (*counts.start(), *counts.end()) {
            _ if counts.contains(&found) => return Ok(()),
            (1, 1) => "1 argument".into(),
            (least, usize::MAX) => format!("{least} or more arguments"),
            (least, most) if least < most => format!("{least} or {most} arguments"),
            (count, _) => format!("{count} arguments"),
        };
        let finding =
            self.context.report.error(call.mark, format!("`{name}` takes {wanted}, not {found}"));
        match name {
            "let" => finding.hint("write `let(x, value, body)`; a `;` or `=` needs parentheses"),
            "fn" => finding.hint("write the parameters and then the body, as in `fn(a, b, a + b)`"),
            _ => finding,
        };
        Err(finding.rejected())
    }

    fn closure(&mut self, call: &Call) -> Result<Expr, Rejected> {
        self.expect_arguments("fn", call, 1..=usize::MAX)?;
        let (parameters, body) = call.arguments.split_at(call.arguments.len() - 1);
        self.function("fn".into(), parameters, body[0], call.span)
    }

    fn function(
        &mut self,
        name: Rc<str>,
        parameters: &[Option<NodeId>],
        body: Option<NodeId>,
        span: Span,
    ) -> Result<Expr, Rejected> {
        let function = self.add_function(name.clone(), Origin::Function, span);
        let outer = std::mem::replace(&mut self.owner, name);
        let checked = self.with_parameters(parameters, span, |inner| inner.operand(body, span));
        self.owner = outer;
        let function_data = &mut self.program.functions[function];
        (function_data.parameters, function_data.body) = checked?;
        Ok(Expr::leaf(Op::Closure(function), span))
    }

    fn let_form(&mut self, call: &Call) -> Result<Expr, Rejected> {
        self.expect_arguments("let", call, 3..=3)?;
        let value = self.operand(call.arguments[1], call.mark);
        let (locals, body) = self.with_parameters(&call.arguments[..1], call.mark, |inner| {
            inner.operand(call.arguments[2], call.mark)
        })?;
        Ok(Expr::new(Op::Let(locals[0]), vec![value, body], call.mark))
    }

    /// A chain of `;` becomes one list, however it is grouped.
    fn sequence(&mut self, call: &Call) -> Result<Expr, Rejected> {
        self.expect_arguments("__then", call, 1..=2)?;
        let last_first =
            |call: &Call| [call.arguments.get(1).copied().flatten(), call.arguments[0]];
        let (mut statements, mut waiting) = (Vec::new(), last_first(call).to_vec());
        while let Some(node) = waiting.pop() {
            match self.without_parentheses(node).and_then(|node| Call::of(self.tree, node)) {
                Some(inner) if inner.is_to("__then") && matches!(inner.arguments.len(), 1 | 2) => {
                    waiting.extend(last_first(&inner));
                }
                _ => statements.push(self.operand(node, call.mark)),
            }
        }
        Ok(Expr::new(Op::Sequence, statements, call.mark))
    }

    fn assignment(&mut self, primitive: &str, call: &Call) -> Result<Expr, Rejected> {
        self.expect_arguments(primitive, call, 2..=2)?;
        let (is_set, right) = (primitive == "__set", call.arguments[1]);
        let (name, parameters) = self.left_side(call, is_set)?;
        let (assignment, value) = match parameters {
            Some(parameters) => {
                (Assignment::Define, self.function(name.clone(), &parameters, right, call.span)?)
            }
            None if is_set => {
                let value = self.operand(right, call.mark);
                (Assignment::Set, Expr::new(Op::Complete, vec![value], call.mark))
            }
            None => {
                warnings::bound_to_itself(&name, right, self.tree, self.context);
                let binding = self.add_function(name.clone(), Origin::Binding, call.span);
                self.program.functions[binding].body = self.operand(right, call.mark);
                (Assignment::Bind, Expr::leaf(Op::Closure(binding), call.span))
            }
        };
        let variable = self.variable(&name);
        if let Variable::Local(local) = variable {
            self.program.locals[local].is_assigned = true;
            self.program.locals[local].is_bound |= !is_set;
        }
        Ok(Expr::new(Op::Assign(variable, assignment), vec![value], call.mark))
    }

    /// The name that is assigned, and the parameters if it has any.
    fn left_side(&mut self, call: &Call, is_set: bool) -> Result<LeftSide, Rejected> {
        let span = call.arguments[0].map_or(call.mark, |node| self.tree[node].span);
        let left = call.arguments[0].and_then(|node| match self.tree[node].kind {
            Kind::Parentheses { .. } if !is_set => match Call::of(self.tree, node)? {
                Call { callee: Callee::Name(name), arguments, .. } => Some((name, Some(arguments))),
                _ => None,
            },
            _ => Some((calls::name(self.tree, node, None)?, None)),
        });
        let Some(left) = left else {
            let (wanted, hint) = match is_set {
                true => ("a name", "a function is defined with `=`"),
                false => ("a name, or one with parameters", "to compare, write `==`"),
            };
            let message = format!("the left side of this assignment has to be {wanted}");
            return Err(self.context.report.error(span, message).hint(hint).rejected());
        };
        self.unreserved(&left.0, span, "assigned")?;
        Ok(left)
    }
}

type LeftSide = (Rc<str>, Option<Vec<Option<NodeId>>>);
