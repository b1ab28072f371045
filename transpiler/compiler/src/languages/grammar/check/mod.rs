//! What the syntax allows and the language does not, and what is probably a slip.

mod lower;
mod names;

use super::ast::{self, ItemKind, Pattern};
use super::ir::Program;
use crate::context::Context;
use crate::diagnostic::Rejected;

pub(super) fn check(parsed: &ast::Program, context: &mut Context) -> Result<Program, Rejected> {
    for rule in &parsed.rules {
        check_replacement(rule, context);
        check_pattern(rule, context);
    }
    check_start(parsed, context);
    context.report.check()?;
    names::check_produced(parsed, context);
    let program = lower::lower(parsed);
    for (written, rule) in parsed.rules.iter().zip(&program.rules) {
        if rule.pattern.can_be_empty() {
            (context.report.warning(written.pattern_span, "this pattern could match no symbols"))
                .note("only its matches of one symbol or more are replaced")
                .hint("say so with `+` in place of `*`, or with a part that is not optional");
        }
    }
    Ok(program)
}

fn check_replacement(rule: &ast::Rule, context: &mut Context) {
    let has_capture = count_captures(&rule.pattern) > 0;
    for item in &rule.replacement {
        match item.kind {
            ItemKind::Char => {
                let hint = "to keep a literal, capture it with `{char}` and write `?` here";
                context.report.error(item.span, "`char` cannot stand in a replacement").hint(hint);
            }
            ItemKind::Captured if !has_capture => {
                (context.report.error(item.span, "this `?` has no capture to stand for"))
                    .hint("put a part of the pattern in `{ }`; the character is '?");
            }
            _ => {}
        }
    }
}

fn check_pattern(rule: &ast::Rule, context: &mut Context) {
    for item in rule.pattern.items() {
        let hint = match item.kind {
            ItemKind::Stdin | ItemKind::Stdout => match reversed(rule, context) {
                Some(rule) => format!("the replacement goes on the left: `{rule}`"),
                None => "it belongs in the replacement, on the left of `=`".into(),
            },
            ItemKind::Captured => "an optional part goes in `[ ]`, and `_` is any symbol".into(),
            _ => continue,
        };
        let message = format!("`{}` cannot stand in a pattern", context.sources.text(item.span));
        context.report.error(item.span, message).hint(hint);
    }
}

/// The rule with its sides swapped, if that is short and valid.
fn reversed(rule: &ast::Rule, context: &Context) -> Option<String> {
    const LONGEST: usize = 80;
    let whole = context.sources.text(rule.span);
    if whole.len() > LONGEST || whole.contains(char::is_control) {
        return None;
    }
    let left = rule.replacement.first()?.span.to(rule.replacement.last()?.span);
    let right = context.sources.text(rule.pattern_span);
    let fits_left = !right.contains(['|', '*', '+', '(', '[', '{', '?'])
        && rule.pattern.items().iter().all(|item| item.kind != ItemKind::Char);
    let fits_right = rule
        .replacement
        .iter()
        .all(|item| matches!(item.kind, ItemKind::Name(_) | ItemKind::Literal(_) | ItemKind::Char));
    (fits_left && fits_right).then(|| format!("{right} = {}", context.sources.text(left)))
}

fn check_start(parsed: &ast::Program, context: &mut Context) {
    for item in &parsed.start {
        let hint = match item.kind {
            ItemKind::Name(_) | ItemKind::Literal(_) => continue,
            ItemKind::Stdin => "start with a name, and read in a rule: `stdin = start`",
            ItemKind::Stdout => "write in a rule: `stdout = char+`",
            ItemKind::Char => "it matches a literal in a pattern; here, write the literal itself",
            ItemKind::Captured => "it stands for a capture in a replacement; the character is '?",
        };
        let text = context.sources.text(item.span);
        let message = format!("`{text}` cannot stand in the initial sequence");
        context.report.error(item.span, message).hint(hint);
    }
}

fn count_captures(pattern: &Pattern) -> usize {
    let own = usize::from(matches!(pattern, Pattern::Capture(_)));
    own + pattern.parts().iter().map(count_captures).sum::<usize>()
}
