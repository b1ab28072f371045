//! Calls of the reserved names: `fn`, `let` and the primitives.

use super::calls::{Call, counted};
use super::lower::Lowering;
use super::parameters::Scoped;
use super::slips;
use crate::diagnostic::Rejected;
use crate::languages::csr::ast::NodeId;
use crate::languages::csr::ir::{Expr, Op, Origin, Primitive};

impl Lowering<'_> {
    pub(super) fn form(&mut self, name: &str, call: &Call) -> Result<Expr, Rejected> {
        match name {
            "fn" => self.closure(call),
            "let" => self.let_form(call),
            "expr" => {
                let hint = "write it in a definition, as in `twice(expr(a)) = (a; a)`";
                Err(self.refuse(call.mark, "`expr` only marks a parameter", hint))
            }
            "__then" => self.sequence(call),
            "__set" => self.exactly(name, call).and_then(|sides| self.set(sides, call)),
            "__assign" => self.exactly(name, call).and_then(|sides| self.assign(sides, call)),
            "__share" => self.exactly(name, call).and_then(|sides| self.share(sides, call)),
            _ => self.primitive(name, call),
        }
    }

    fn primitive(&mut self, name: &str, call: &Call) -> Result<Expr, Rejected> {
        let Some((op, arity)) = operation(name) else {
            let hint = "a name of your own cannot start with `__`";
            return Err(self.refuse(call.mark, &format!("`{name}` is no primitive"), hint));
        };
        if call.arguments.len() != arity {
            return Err(self.wrong_count(name, &counted(arity), call));
        }
        Ok(Expr::new(op, self.arguments(call), call.mark))
    }

    fn closure(&mut self, call: &Call) -> Result<Expr, Rejected> {
        let Some((&body, parameters)) = call.arguments.split_last() else {
            return Err(self.wrong_count("fn", "1 or more arguments", call));
        };
        let function = self.add_function(self.owner.clone(), Origin::Closure, call.span);
        self.function(function, parameters, body)
    }

    fn let_form(&mut self, call: &Call) -> Result<Expr, Rejected> {
        let [variable, value, body] = self.exactly("let", call)?;
        let value = self.operand(value, call.mark);
        let Scoped { locals, body } = self.scoped(&[variable], body, call.mark)?;
        Ok(Expr::new(Op::Let(locals[0]), vec![value, body], call.mark))
    }

    /// A chain of `;` becomes one list, however it is grouped.
    fn sequence(&mut self, call: &Call) -> Result<Expr, Rejected> {
        let Some([first, second]) = sides_of_then(call) else {
            return Err(self.wrong_count("__then", "1 or 2 arguments", call));
        };
        let mut statements = Vec::new();
        let mut waiting = vec![second, first];
        while let Some(node) = waiting.pop() {
            let inner = self.ast.without_parentheses(node).and_then(|it| Call::of(self.ast, it));
            match inner.as_ref().and_then(sides_of_then) {
                Some([first, second]) => waiting.extend([second, first]),
                None => statements.push(self.operand(node, call.mark)),
            }
        }
        Ok(Expr::new(Op::Sequence, statements, call.mark))
    }

    /// The arguments of a form that takes `N`.
    fn exactly<const N: usize>(
        &mut self,
        name: &str,
        call: &Call,
    ) -> Result<[Option<NodeId>; N], Rejected> {
        call.arguments[..].try_into().map_err(|_| self.wrong_count(name, &counted(N), call))
    }

    fn wrong_count(&mut self, name: &str, wanted: &str, call: &Call) -> Rejected {
        let message = format!("`{name}` takes {wanted}, not {}", call.arguments.len());
        let finding = self.context.report.error(call.mark, message);
        if name == "let" {
            finding.hint("write `let(x, value, body)`; a `;` or `=` needs parentheses");
            slips::offer_parentheses(finding, call, self.ast);
        } else if name == "fn" {
            finding.hint("write the parameters and then the body, as in `fn(a, b, a + b)`");
        }
        finding.rejected()
    }
}

/// What the primitive `name` does with its arguments, and how many it takes.
fn operation(name: &str) -> Option<(Op, usize)> {
    Some(match name.strip_prefix("__")? {
        "pair" => (Op::Pair, 2),
        "complete" => (Op::Complete, 1),
        "if" => (Op::If, 3),
        "and" => (Op::And, 2),
        "or" => (Op::Or, 2),
        "not" => (Op::Not, 1),
        "while" => (Op::While, 2),
        other => {
            let primitive = Primitive::named(other)?;
            (Op::Primitive(primitive), primitive.arity)
        }
    })
}

/// The two sides of `a; b`, or of `a;`, whose second is absent.
fn sides_of_then(call: &Call) -> Option<[Option<NodeId>; 2]> {
    match call.arguments[..] {
        [first] if call.is_to("__then") => Some([first, None]),
        [first, second] if call.is_to("__then") => Some([first, second]),
        _ => None,
    }
}
