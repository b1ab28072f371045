//! Names need no declaration, so a misspelt one silently never matches.

use crate::context::Context;
use crate::diagnostic::nearest;
use crate::languages::grammar::ast::{ItemKind, Program};
use std::collections::BTreeSet;

pub(super) fn check_produced(program: &Program, context: &mut Context) {
    let produced: BTreeSet<&str> = (program.produced())
        .filter_map(|item| match &item.kind {
            ItemKind::Name(name) => Some(name.as_str()),
            ItemKind::Stdin => Some("eof"),
            _ => None,
        })
        .collect();
    let mut reported = BTreeSet::from(["_"]);
    for item in program.rules.iter().flat_map(|rule| rule.pattern.items()) {
        let ItemKind::Name(name) = &item.kind else { continue };
        if produced.contains(name.as_str()) || !reported.insert(name) {
            continue;
        }
        let hint = (!context.report.is_full()).then(|| hint(name, &produced, program));
        let message = format!("nothing produces `{name}`, so it never matches");
        let warning = context.report.warning(item.span, message);
        if let Some(hint) = hint {
            warning.hint(hint);
        }
    }
}

fn hint(name: &str, produced: &BTreeSet<&str>, program: &Program) -> String {
    let is_a_literal = program.produced().any(|item| match &item.kind {
        ItemKind::Literal(bytes) if name.len() == 1 => bytes.contains(&name.as_bytes()[0]),
        ItemKind::Literal(bytes) => bytes == name.as_bytes(),
        ItemKind::Stdin => name.len() == 1,
        _ => false,
    });
    match nearest(name, produced.iter().copied().chain(["char"])) {
        _ if name == "eof" => "it comes from a rule with `stdin`, at the end of the input".into(),
        _ if is_a_literal => format!("this is a name; the literal is written \"{name}\""),
        Some(near) => format!("did you mean `{near}`?"),
        None => "it is in no replacement, and not in the initial sequence".into(),
    }
}
