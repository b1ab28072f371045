//! What can be judged only with the whole program at hand.

use super::ast::{Group, Kind, Node, Program};
use crate::diagnostic::{Rejected, Report};
use std::collections::{BTreeSet, HashMap};

pub(super) fn check(program: &Program, report: &mut Report) -> Result<(), Rejected> {
    check_repeated_functions(program, report);
    let letters = group_letters(program);
    for root in program.roots() {
        root.walk(&mut |node| {
            if !report.is_full() {
                check_group(node, &letters, report);
                check_argument(node, program, report);
            }
        });
    }
    report.check()?;
    warn_of_unused_functions(program, report);
    Ok(())
}

fn check_repeated_functions(program: &Program, report: &mut Report) {
    let mut first = HashMap::new();
    for function in &program.functions {
        let Some(name) = function.name else { continue };
        let earlier = *first.entry(name).or_insert(function.span);
        if earlier != function.span {
            report
                .error(function.span, format!("the function `{name}` is defined twice"))
                .label(earlier, "the first definition")
                .hint("a definition holds for the whole program; give this one another name");
        }
    }
}

fn group_letters(program: &Program) -> BTreeSet<char> {
    let mut letters = BTreeSet::new();
    for root in program.roots() {
        root.walk(&mut |node| {
            if let Kind::Define { group: Group::Named { letter, .. }, .. } = node.kind {
                letters.insert(letter);
            }
        });
    }
    letters
}

fn check_group(node: &Node, letters: &BTreeSet<char>, report: &mut Report) {
    let redefines = matches!(node.kind, Kind::Define { group: Group::Latest, .. });
    match node.group_read().or(redefines.then_some(Group::Latest)) {
        Some(Group::Latest) if letters.is_empty() => {
            report
                .error(node.span, "`#` is the latest group, and this program names no group")
                .hint("define one with `(a ~ ...)`, or escape the character as `\\#`");
        }
        Some(Group::Named { letter, .. }) if !letters.contains(&letter) => {
            let sign = match node.kind {
                Kind::Group(_) => '_',
                Kind::AnyOrder(_) => '/',
                _ => '{',
            };
            let error = report.error(node.span, format!("no group has the letter `{letter}`"));
            error.hint(format!(
                "define it with `({letter} ~ ...)`, or escape `{sign}` as `\\{sign}`"
            ));
            if !letters.is_empty() {
                let known: Vec<String> =
                    letters.iter().map(|letter| format!("`{letter}`")).collect();
                error.note(format!("the groups of this program are {}", known.join(", ")));
            }
        }
        _ => {}
    }
}

fn check_argument(node: &Node, program: &Program, report: &mut Report) {
    if let Kind::Call { function, argument: Some(argument) } = &node.kind
        && let function = &program.functions[*function]
        && let (Some(name), None) = (function.name, function.parameter)
    {
        report
            .error(argument.span, format!("the function `{name}` takes no pattern"))
            .label(function.span, "it is defined with `ø`")
            .hint(format!("call it as `{{{name}.}}` or as `{name}`"));
    }
}

fn warn_of_unused_functions(program: &Program, report: &mut Report) {
    for (function, reached) in program.functions.iter().zip(program.reached()) {
        let Some(name) = function.name.filter(|_| !reached) else { continue };
        let call = match function.parameter {
            Some(_) => format!("`{{{name}.PATTERN}}`, since a bare `{name}` is the character"),
            None => format!("`{name}`"),
        };
        report
            .warning(function.span, format!("the function `{name}` is never called"))
            .hint(format!("a definition alone matches nothing; call it as {call}"));
    }
}
