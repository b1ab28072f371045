//! The output of `esoforge tree`.

use super::ast::{Declaration, Expr, ExprKind};
use crate::source::Sources;

pub(super) fn print(declarations: &[Declaration], sources: &Sources) -> String {
    let mut printer = Printer { sources, text: String::new() };
    for Declaration { name, parameters, body, .. } in declarations {
        let names: Vec<&str> = parameters.iter().map(|name| &*name.text).collect();
        let list = if names.is_empty() { String::new() } else { format!("({})", names.join(", ")) };
        printer.line(0, &format!("parser {}{list}", name.text));
        printer.expr(1, "", body);
    }
    printer.text
}

struct Printer<'a> {
    sources: &'a Sources,
    text: String,
}

impl Printer<'_> {
    fn line(&mut self, depth: usize, line: &str) {
        self.text += &format!("{}{line}\n", "  ".repeat(depth));
    }

    fn expr(&mut self, depth: usize, prefix: &str, expr: &Expr) {
        let title = match &expr.kind {
            ExprKind::String(text) => format!("{text:?}"),
            ExprKind::Regex(span) => self.sources.text(*span).replace('\n', "\\n"),
            ExprKind::Name(name) => name.text.clone(),
            ExprKind::Call(name, _) => format!("call {}", name.text),
            ExprKind::Choice(_) => "alternation".into(),
            ExprKind::Concatenation(_) => "concatenation".into(),
            ExprKind::Block(..) => "block".into(),
            ExprKind::Within { .. } => "brackets".into(),
        };
        self.line(depth, &format!("{prefix}{title}"));
        match &expr.kind {
            ExprKind::String(_) | ExprKind::Regex(_) | ExprKind::Name(_) => {}
            ExprKind::Call(_, parts) | ExprKind::Choice(parts) | ExprKind::Concatenation(parts) => {
                parts.iter().for_each(|part| self.expr(depth + 1, "", part));
            }
            ExprKind::Block(lines, last) => {
                for line in lines {
                    let binding = line.name.as_ref().map(|name| format!("{}: ", name.text));
                    self.expr(depth + 1, &binding.unwrap_or_default(), &line.expr);
                }
                self.expr(depth + 1, "", last);
            }
            ExprKind::Within { parser, input } => {
                self.expr(depth + 1, "run ", parser);
                self.expr(depth + 1, "on ", input);
            }
        }
    }
}
