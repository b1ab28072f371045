//! `char`, `stdin`, `stdout` and `?` can each stand only on one side of a rule.

use crate::context::Context;
use crate::diagnostic::Report;
use crate::languages::grammar::ast::{Item, ItemKind, Program, Rule};
use crate::source::Sources;

/// The longest rule that a hint repeats, in bytes. It only keeps the hint to one line.
const LONGEST_HINTED_RULE: usize = 80;

pub(super) fn check_placement(program: &Program, context: &mut Context) {
    for rule in &program.rules {
        check_replacement(rule, &mut context.report);
        check_pattern(rule, context);
    }
    check_start(&program.start, context);
}

fn check_replacement(rule: &Rule, report: &mut Report) {
    let has_capture = rule.pattern.count_captures() > 0;
    for item in &rule.replacement {
        if item.kind == ItemKind::Char {
            report
                .error(item.span, "`char` cannot stand in a replacement")
                .hint("to keep a literal, capture it with `{char}` and write `?` here");
        }
        if item.kind == ItemKind::Captured && !has_capture {
            report
                .error(item.span, "this `?` has no capture to stand for")
                .hint("put a part of the pattern in `{ }`; the character is '?")
                .fix(item.span, "'?");
        }
    }
}

fn check_pattern(rule: &Rule, context: &mut Context) {
    for item in rule.pattern.items() {
        if can_match(item) {
            continue;
        }
        let message = format!("`{}` cannot stand in a pattern", context.sources.text(item.span));
        let error = context.report.error(item.span, message);
        if item.kind == ItemKind::Captured {
            error.hint("an optional part goes in `[ ]`, and `_` is any symbol");
        } else if let Some(reversed) = reversed(rule, &context.sources) {
            error
                .hint(format!("the replacement goes on the left: `{reversed}`"))
                .fix(rule.span, &reversed);
        } else {
            error.hint("it belongs in the replacement, on the left of `=`");
        }
    }
}

/// The rule with its sides swapped, if that is short and valid.
fn reversed(rule: &Rule, sources: &Sources) -> Option<String> {
    let whole = sources.text(rule.span);
    if whole.len() > LONGEST_HINTED_RULE || whole.contains(char::is_control) {
        return None;
    }
    let first = rule.replacement.first()?;
    let last = rule.replacement.last()?;
    let left = sources.text(first.span.to(last.span));
    let right = sources.text(rule.pattern.span());

    let has_operator = right.contains(['|', '*', '+', '(', '[', '{', '?']);
    let has_char = rule.pattern.items().any(|item| item.kind == ItemKind::Char);
    let left_can_match = rule.replacement.iter().all(can_match);
    (!has_operator && !has_char && left_can_match).then(|| format!("{right} = {left}"))
}

fn can_match(item: &Item) -> bool {
    matches!(item.kind, ItemKind::Name(_) | ItemKind::Literal(_) | ItemKind::Char)
}

fn check_start(start: &[Item], context: &mut Context) {
    for item in start {
        let hint = match item.kind {
            ItemKind::Name(_) | ItemKind::Literal(_) => continue,
            ItemKind::Stdin => "start with a name, and read in a rule: `stdin = start`",
            ItemKind::Stdout => "write in a rule: `stdout = char+`",
            ItemKind::Char => "it matches a literal in a pattern; here, write the literal itself",
            ItemKind::Captured => "it stands for a capture in a replacement; the character is '?",
        };
        let text = context.sources.text(item.span);
        let message = format!("`{text}` cannot stand in the initial sequence");
        let error = context.report.error(item.span, message).hint(hint);
        if item.kind == ItemKind::Captured {
            error.fix(item.span, "'?");
        }
    }
}
