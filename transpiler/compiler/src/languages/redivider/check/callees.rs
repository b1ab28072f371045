//! Finds the declaration that a call means, and reports the calls that mean none.

use super::scope::Scope;
use crate::diagnostic::{Rejected, Report, nearest};
use crate::languages::redivider::ast::{Declaration, Name};
use crate::languages::redivider::ir::DeclarationId;
use crate::source::Span;
use std::collections::HashMap;

/// How many parameters a hint names. It only keeps the hint short.
const MOST_NAMED: usize = 8;

pub(super) struct Callees<'a> {
    declarations: &'a [Declaration],
    /// The first declaration with each name.
    by_name: HashMap<&'a str, DeclarationId>,
}

impl<'a> Callees<'a> {
    /// Reports each name that is declared again.
    pub(super) fn new(declarations: &'a [Declaration], report: &mut Report) -> Self {
        let mut by_name = HashMap::new();
        for (index, Declaration { name, .. }) in declarations.iter().enumerate() {
            let id = DeclarationId::new(index);
            let first = *by_name.entry(&*name.text).or_insert(id);
            if first != id {
                report
                    .error(name.span, format!("the parser `{}` is declared twice", name.text))
                    .label(declarations[first.index()].name.span, "first here")
                    .hint("rename one, or join the two bodies with `|`");
            }
        }
        Callees { declarations, by_name }
    }

    pub(super) fn declaration(&self, id: DeclarationId) -> &'a Declaration {
        &self.declarations[id.index()]
    }

    pub(super) fn find(
        &self,
        name: &Name,
        scope: &mut Scope<'a>,
        report: &mut Report,
    ) -> Result<DeclarationId, Rejected> {
        let text = &*name.text;
        if let Some(&id) = self.by_name.get(text) {
            return Ok(id);
        }
        if scope.read(text).is_some() {
            let message = format!("`{text}` is a variable, not a parser");
            let hint = format!("a variable holds text, and takes no arguments: write `{text}`");
            return Err(report.error(name.span, message).hint(hint).rejected());
        }
        // A hint takes time for every name of the program.
        let hint = if report.is_full() { String::new() } else { self.hint(text, scope) };
        let message = format!("there is no parser or variable `{text}`");
        Err(report.error(name.span, message).hint(hint).rejected())
    }

    fn hint(&self, unknown: &str, scope: &Scope<'a>) -> String {
        if scope.has_ever_had(unknown) {
            return "a variable is known only in the later lines of its own block".into();
        }
        let mut known = scope.names_in_scope();
        for declaration in self.declarations {
            known.push(&declaration.name.text);
        }
        match nearest(unknown, known) {
            Some(near) => format!("did you mean `{near}`?"),
            None => format!("declare it, as in `{unknown}: /.../.`"),
        }
    }
}

/// The call at `span` has `given` arguments.
pub(super) fn check_arity(
    callee: &Declaration,
    given: usize,
    span: Span,
    report: &mut Report,
) -> Result<(), Rejected> {
    let wanted = callee.parameters().len();
    if wanted == given {
        return Ok(());
    }
    let name = &callee.name.text;
    let plural = if wanted == 1 { "" } else { "s" };
    let named = &callee.parameters()[..wanted.min(MOST_NAMED)];
    let parameters: Vec<&str> = named.iter().map(|parameter| &*parameter.text).collect();
    let finding = report
        .error(span, format!("`{name}` takes {wanted} argument{plural}, and gets {given}"))
        .label(callee.name.span, "declared here")
        .hint(format!("call it as `{name}({})`", parameters.join(", ")));
    Err(finding.rejected())
}
