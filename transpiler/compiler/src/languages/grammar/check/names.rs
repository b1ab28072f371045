//! Names need no declaration, so a misspelt one silently never matches.

use crate::context::Context;
use crate::diagnostic::{Finding, nearest};
use crate::languages::grammar::ast::{Item, ItemKind, Program, Rule};
use crate::languages::grammar::parse::is_in_name;
use crate::source::{Sources, Span};
use std::collections::BTreeSet;

pub(super) fn check_produced(program: &Program, context: &mut Context) {
    let Context { sources, report, .. } = context;
    let produced: BTreeSet<&str> = program.produced().filter_map(produced_name).collect();
    let mut passed_over = perhaps_produced(program, sources);
    for item in program.matched() {
        let ItemKind::Name(name) = &item.kind else { continue };
        // Each name is reported once.
        if item.is_wildcard() || produced.contains(name.as_str()) || !passed_over.insert(name) {
            continue;
        }
        // A hint goes through the whole program, so one for each of many names would be quadratic.
        let wants_hint = !report.is_full();
        let message = format!("nothing produces `{name}`, so it never matches");
        let warning = report.warning(item.span, message);
        if wants_hint {
            add_hint(warning, name, item.span, &produced, program);
        }
    }
}

/// The names of what has been rejected. Its author may have meant it to produce any of them.
fn perhaps_produced<'a>(program: &Program, sources: &'a Sources) -> BTreeSet<&'a str> {
    let mut names = BTreeSet::new();
    let has_sides_swapped = |rule: &&Rule| {
        rule.pattern.items().any(|item| matches!(item.kind, ItemKind::Stdin | ItemKind::Stdout))
    };
    let swapped = program.rules.iter().filter(has_sides_swapped).map(|rule| rule.span);
    for span in program.unread.iter().copied().chain(swapped) {
        names.extend(sources.text(span).split(|character| !is_in_name(character)));
    }
    if names.contains("stdin") {
        names.insert("eof");
    }
    names
}

fn produced_name(item: &Item) -> Option<&str> {
    match &item.kind {
        ItemKind::Name(name) => Some(name),
        ItemKind::Stdin => Some("eof"),
        ItemKind::Literal(_) | ItemKind::Char | ItemKind::Stdout | ItemKind::Captured => None,
    }
}

fn add_hint(
    warning: &mut Finding,
    name: &str,
    span: Span,
    produced: &BTreeSet<&str>,
    program: &Program,
) {
    if name == "eof" {
        warning.hint("it comes from a rule with `stdin`, at the end of the input");
    } else if program.produced().any(|item| produces_text(item, name.as_bytes())) {
        let literal = format!("\"{name}\"");
        warning
            .hint(format!("this is a name; the literal is written {literal}"))
            .fix(span, &literal);
    } else if let Some(near) = nearest(name, produced.iter().copied().chain(["char"])) {
        warning.suggest(span, near);
    } else {
        warning.hint("it is in no replacement, and not in the initial sequence");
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
