//! What means something in a regex, and here silently matches a plain character.

use crate::context::Context;
use crate::diagnostic::Report;
use crate::languages::xereg::ast::{Kind, Node, Program, is_text};
use crate::source::Span;
use crate::walk::Tree;
use std::collections::HashSet;

const DIGIT: &str = "(0|1|2|3|4|5|6|7|8|9)";

/// An escape of regexes.
struct Habit {
    /// What it stands for there.
    meaning: &'static str,
    hint: &'static str,
    /// What to write here, if that is short.
    spelling: Option<&'static str>,
}

pub(super) fn warn(program: &Program, context: &mut Context) {
    let mut names = HashSet::new();
    for function in program.functions() {
        names.insert(function.name.value);
        names.extend(function.parameter.map(|parameter| parameter.value));
    }
    warn_of_caret(&program.pattern, context);
    for node in program.pattern.nodes() {
        match &node.kind {
            Kind::Char(character) if is_escaped(node, context) => {
                let after = &context.sources.file(node.span).text[node.span.range().end..];
                let would_be_term = program.group_letters.contains(character)
                    && after.starts_with(['\'', '^', '-']);
                // Then the escape is the only way to write the character.
                if !would_be_term && !names.contains(character) {
                    warn_of_escape(*character, node.span, &mut context.report);
                }
            }
            Kind::Function(function) => warn_of_caret(&function.body.inside, context),
            // `(a ~ ^ _b)` searches for nothing, and holds that text.
            Kind::Define { value, .. } if is_text(value.inside.items()) => {}
            Kind::Define { value: searched, .. }
            | Kind::SubMatch { pattern: searched, .. }
            | Kind::Probe { pattern: searched, .. } => warn_of_caret(&searched.inside, context),
            _ => {}
        }
    }
}

fn is_escaped(node: &Node, context: &Context) -> bool {
    context.sources.text(node.span).starts_with('\\')
}

fn warn_of_escape(character: char, span: Span, report: &mut Report) {
    let Some(Habit { meaning, hint, spelling }) = habit(character) else { return };
    let message = format!("`\\{character}` is the character `{character}` here, and not {meaning}");
    let warning = report.warning(span, message);
    warning.note(format!("if `{character}` is meant, leave the backslash out")).hint(hint);
    if let Some(spelling) = spelling {
        warning.fix(span, spelling);
    }
    warning.fix(span, &character.to_string());
}

fn habit(character: char) -> Option<Habit> {
    let habit = |meaning, hint, spelling| Some(Habit { meaning, hint, spelling });
    match character {
        'd' => habit("a digit", "list the digits: `(0|1|2|3|4|5|6|7|8|9)`", Some(DIGIT)),
        'w' | 'p' => habit(
            "a class",
            "define a class as a function, as in `[% ~ ø @a|b|c]`, and write `%`",
            None,
        ),
        's' => habit(
            "whitespace",
            "put a backslash before a real space, tab or line break",
            Some("(\\ |\\\t|\\\n)"),
        ),
        'D' | 'W' | 'S' | 'P' => {
            habit("a negated class", "`(÷x÷)¯` matches any text that has no `x`", None)
        }
        'n' => habit("a line break", "put a backslash before a real line break", Some("\\\n")),
        't' => habit("a tab", "put a backslash before a real tab", Some("\\\t")),
        'r' => habit("a carriage return", "a source cannot hold one, but `.` matches it", None),
        'x' | 'u' => habit("the start of a code", "write the character itself", None),
        'b' | 'B' => {
            habit("a test for the edge of a word", "`?x(y|z)` tests the character before it", None)
        }
        'A' => habit("the start", "write `<`", Some("<")),
        'z' | 'Z' => habit("the end", "write `$`", Some("$")),
        '1'..='9' | 'k' => habit(
            "a back-reference",
            "define a group with `(a ~ x)`, and match its text with `_a`",
            None,
        ),
        _ => None,
    }
}

/// Warns if `pattern`, or one of its options, starts with a `^` and goes on.
fn warn_of_caret(pattern: &Node, context: &mut Context) {
    if let Kind::Choice(options) = &pattern.kind {
        for option in options {
            warn_of_caret(option, context);
        }
        return;
    }
    let is_definition = |item: &&Node| matches!(item.kind, Kind::Function(_) | Kind::Define { .. });
    let mut items = pattern.items().skip_while(is_definition);
    let Some(first) = items.next() else { return };
    match &first.kind {
        Kind::Char('^') if !is_escaped(first, context) && items.next().is_some() => {
            let message = "`^` is the character here, and not the start";
            let warning = context.report.warning(first.span, message);
            warning.hint("write `<` for the start, or `\\^` for the character");
            warning.fix(first.span, "<").fix(first.span.before(), "\\");
        }
        Kind::Parenthesized(enclosed) => warn_of_caret(&enclosed.inside, context),
        _ => {}
    }
}
