//! Names need no declaration, so a misspelt one silently never matches.

use crate::diagnostic::{Report, nearest};
use crate::languages::grammar::ast::{Item, ItemKind, Program};
use std::collections::BTreeSet;

pub(super) fn check_produced(program: &Program, report: &mut Report) {
    let produced: BTreeSet<&str> = program.produced().filter_map(produced_name).collect();
    let mut reported = BTreeSet::new();
    for item in program.matched() {
        let ItemKind::Name(name) = &item.kind else { continue };
        if item.is_wildcard() || produced.contains(name.as_str()) || reported.contains(name) {
            continue;
        }
        reported.insert(name);
        // A hint goes through the whole program, so one for each of many names would be quadratic.
        let wants_hint = !report.is_full();
        let message = format!("nothing produces `{name}`, so it never matches");
        let warning = report.warning(item.span, message);
        if wants_hint {
            warning.hint(hint(name, &produced, program));
        }
    }
}

fn produced_name(item: &Item) -> Option<&str> {
    match &item.kind {
        ItemKind::Name(name) => Some(name),
        ItemKind::Stdin => Some("eof"),
        ItemKind::Literal(_) | ItemKind::Char | ItemKind::Stdout | ItemKind::Captured => None,
    }
}

fn hint(name: &str, produced: &BTreeSet<&str>, program: &Program) -> String {
    if name == "eof" {
        return "it comes from a rule with `stdin`, at the end of the input".into();
    }
    if program.produced().any(|item| produces_text(item, name.as_bytes())) {
        return format!("this is a name; the literal is written \"{name}\"");
    }
    match nearest(name, produced.iter().copied().chain(["char"])) {
        Some(near) => format!("did you mean `{near}`?"),
        None => "it is in no replacement, and not in the initial sequence".into(),
    }
}

/// Whether `item` is the literal `text`, or can produce the one character that `text` is.
fn produces_text(item: &Item, text: &[u8]) -> bool {
    match (&item.kind, text) {
        (ItemKind::Literal(bytes), [character]) => bytes.contains(character),
        (ItemKind::Literal(bytes), _) => bytes == text,
        (ItemKind::Stdin, [_]) => true,
        _ => false,
    }
}
