//! Finds the declaration that a call means, and reports the calls that mean none.

use super::scope::Scope;
use crate::diagnostic::{Finding, Rejected, Report, nearest};
use crate::languages::redivider::ast::{Declaration, Name, Program};
use crate::languages::redivider::ir::DeclarationId;
use crate::languages::redivider::parse::is_word;
use crate::source::{File, Span};
use std::collections::{HashMap, HashSet};

/// How many parameters a hint names. It only keeps the hint short.
const MOST_NAMED: usize = 8;

pub(super) struct Callees<'a> {
    declarations: &'a [Declaration],
    /// The first declaration with each name.
    by_name: HashMap<&'a str, DeclarationId>,
    /// The words of what has a syntax error. Any of them may be declared there.
    unread: HashSet<&'a str>,
}

impl<'a> Callees<'a> {
    /// Reports each name that is declared again.
    pub(super) fn new(program: &'a Program, file: &'a File, report: &mut Report) -> Self {
        let declarations = &program.declarations;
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
        let mut unread = HashSet::new();
        for span in &program.unread {
            for word in file.text[span.range()].split(|character| !is_word(character)) {
                unread.insert(word);
            }
        }
        Callees { declarations, by_name, unread }
    }

    pub(super) fn declaration(&self, id: DeclarationId) -> &'a Declaration {
        &self.declarations[id.index()]
    }

    /// The declaration of the `name` of the call at `call`.
    pub(super) fn find(
        &self,
        name: &Name,
        call: Span,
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
            return Err(report.error(name.span, message).hint(hint).fix(call, text).rejected());
        }
        if self.unread.contains(text) {
            report.check()?;
        }
        // A hint takes time for every name of the program.
        let wants_hint = !report.is_full();
        let error = report.error(name.span, format!("there is no parser or variable `{text}`"));
        if wants_hint {
            self.add_hint(error, name, scope);
        }
        Err(error.rejected())
    }

    fn add_hint(&self, error: &mut Finding, unknown: &Name, scope: &Scope<'a>) {
        let text = &unknown.text;
        if scope.has_ever_had(text) {
            error.hint("a variable is known only in the later lines of its own block");
            return;
        }
        let mut known = scope.names_in_scope();
        for declaration in self.declarations {
            known.push(&declaration.name.text);
        }
        match nearest(text, known) {
            Some(near) => error.suggest(unknown.span, near),
            None => error.hint(format!("declare it, as in `{text}: /.../.`")),
        };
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
