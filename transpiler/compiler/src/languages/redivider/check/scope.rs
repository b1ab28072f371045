//! The variables of the declaration that is being lowered, and which of them are in scope.

use crate::bug::OrBug;
use crate::diagnostic::Report;
use crate::languages::redivider::ast::Name;
use crate::languages::redivider::ir::{Variable, VariableId};
use crate::source::Span;
use index_vec::IndexVec;
use std::collections::HashMap;

#[derive(Default)]
pub(super) struct Scope<'a> {
    /// All so far, in scope or not.
    pub(super) variables: IndexVec<VariableId, Variable>,
    /// For each name, those in scope that have it, innermost last.
    bindings: HashMap<&'a str, Vec<Binding>>,
}

struct Binding {
    variable: VariableId,
    is_read: bool,
}

impl<'a> Scope<'a> {
    /// A variable that no name in the source refers to, such as that of an argument.
    pub(super) fn add_hidden(&mut self, name: &str) -> VariableId {
        self.variables.push(Variable { name: name.to_owned(), is_stretch: false, slot: None })
    }

    pub(super) fn bind(&mut self, name: &'a Name) -> VariableId {
        let variable = self.add_hidden(&name.text);
        self.bindings.entry(&name.text).or_default().push(Binding { variable, is_read: false });
        variable
    }

    /// The variable that `name` means here, which now counts as used.
    pub(super) fn read(&mut self, name: &str) -> Option<VariableId> {
        let binding = self.bindings.get_mut(name)?.last_mut()?;
        binding.is_read = true;
        Some(binding.variable)
    }

    /// `value` is the rest of its line.
    pub(super) fn end_variable(&mut self, name: &Name, value: Span, report: &mut Report) {
        if self.end_unused(name) {
            let text = &name.text;
            let finding = report.warning(name.span, format!("the variable `{text}` is never used"));
            finding.hint(format!("remove `{text}:`, or call it `_{text}` if that is meant"));
            finding.fix(name.span.to(value.before()), "").fix(name.span, &format!("_{text}"));
        }
    }

    pub(super) fn end_parameter(&mut self, name: &Name, report: &mut Report) {
        if self.end_unused(name) {
            let text = &name.text;
            let finding =
                report.warning(name.span, format!("the parameter `{text}` is never used"));
            finding.hint(format!("call it `_{text}` if that is meant"));
            finding.fix(name.span, &format!("_{text}"));
        }
    }

    /// Ends the scope of `name`, and says whether it deserves a warning.
    fn end_unused(&mut self, name: &Name) -> bool {
        let binding = self.bindings.get_mut(&*name.text).and_then(Vec::pop);
        let is_read = binding.or_bug("a scope ends after it has begun").is_read;
        !is_read && !name.text.starts_with('_')
    }

    pub(super) fn has_ever_had(&self, name: &str) -> bool {
        self.variables.iter().any(|variable| variable.name == name)
    }

    pub(super) fn names_in_scope(&self) -> Vec<&'a str> {
        let mut names = Vec::new();
        for (&name, bindings) in &self.bindings {
            if !bindings.is_empty() {
                names.push(name);
            }
        }
        names
    }
}
