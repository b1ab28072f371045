//! The functions and groups that a program defines, and the errors in using them.

use crate::diagnostic::Report;
use crate::languages::xereg::ast::{Function, Group, Kind, Node, Program};
use crate::languages::xereg::ir::FunctionId;
use crate::source::Span;
use crate::walk::Tree;
use index_vec::IndexVec;
use std::collections::{BTreeSet, HashMap};

pub(super) struct Names<'a> {
    /// In the order of the source.
    pub(super) functions: IndexVec<FunctionId, &'a Function>,
    function_ids: HashMap<char, FunctionId>,
    group_letters: &'a BTreeSet<char>,
}

impl<'a> Names<'a> {
    pub(super) fn of(program: &'a Program, report: &mut Report) -> Self {
        let group_letters = &program.group_letters;
        let mut names =
            Names { functions: IndexVec::new(), function_ids: HashMap::new(), group_letters };
        for function in program.functions() {
            names.add_function(function, report);
        }
        for node in program.pattern.nodes() {
            names.check_use(node, report);
        }
        names
    }

    fn add_function(&mut self, function: &'a Function, report: &mut Report) {
        let name = function.name.value;
        let id = self.functions.push(function);
        let first = *self.function_ids.entry(name).or_insert(id);
        if first != id {
            report
                .error(function.span(), format!("the function `{name}` is defined twice"))
                .label(self.functions[first].span(), "the first definition")
                .hint("a definition holds for the whole program; give this one another name");
        }
    }

    /// `None` if the program does not define it.
    pub(super) fn function(&self, name: char) -> Option<FunctionId> {
        self.function_ids.get(&name).copied()
    }

    /// Reports what is wrong with `node` itself.
    fn check_use(&self, node: &Node, report: &mut Report) {
        if report.is_full_of_errors() {
            return;
        }
        let span = node.span;
        match &node.kind {
            Kind::Group(group) => self.check_group(group.value, '_', span, report),
            Kind::AnyOrder(group) => self.check_group(group.value, '/', span, report),
            Kind::SubMatch { group, .. } | Kind::Probe { group, .. } => {
                self.check_group(group.value, '{', span, report);
            }
            Kind::Define { group, .. } => self.check_group(group.value, '(', span, report),
            Kind::Call { function, argument: Some(argument) } => {
                self.check_argument(function.value, &argument.inside, report);
            }
            _ => {}
        }
    }

    /// `sign` is the character that starts the form.
    fn check_group(&self, group: Group, sign: char, span: Span, report: &mut Report) {
        let letters = self.group_letters;
        match group {
            Group::Latest if letters.is_empty() => {
                report
                    .error(span, "`#` is the latest group, and this program names no group")
                    .hint("define one with `(a ~ ...)`, or escape the character as `\\#`")
                    .fix(span.before(), "\\");
            }
            Group::Named { letter, .. } if !letters.contains(&letter) => {
                let hint =
                    format!("define it with `({letter} ~ ...)`, or escape `{sign}` as `\\{sign}`");
                let error = report.error(span, format!("no group has the letter `{letter}`"));
                error.hint(hint).fix(span.before(), "\\");
                let known: Vec<String> = letters.iter().map(|known| format!("`{known}`")).collect();
                if !known.is_empty() {
                    error.note(format!("the groups of this program are {}", known.join(", ")));
                }
            }
            Group::Latest | Group::Named { .. } => {}
        }
    }

    fn check_argument(&self, name: char, argument: &Node, report: &mut Report) {
        if let Some(id) = self.function(name)
            && self.functions[id].parameter.is_none()
            && !argument.is_empty()
        {
            report
                .error(argument.span, format!("the function `{name}` takes no pattern"))
                .label(self.functions[id].span(), "it is defined with `ø`")
                .hint(format!("call it as `{{{name}.}}` or as `{name}`"))
                .fix(argument.span, "");
        }
    }
}
