//! Flattens sequences, and turns a choice among single symbols into one class.

use crate::languages::grammar::ir::{Pattern, Program, union};

pub(super) fn simplify(program: &mut Program) {
    for rule in &mut program.rules {
        let written = std::mem::replace(&mut rule.pattern, Pattern::Sequence(Vec::new()));
        rule.pattern = simplified(written);
    }
}

fn simplified(pattern: Pattern) -> Pattern {
    let inner = |part: Box<Pattern>| Box::new(simplified(*part));
    match pattern {
        Pattern::Class(_) => pattern,
        Pattern::Sequence(parts) => sequence(parts),
        Pattern::Choice(options) => choice(options),
        Pattern::Optional(part) => Pattern::Optional(inner(part)),
        Pattern::Capture(number, part) => Pattern::Capture(number, inner(part)),
        Pattern::Star(part) => Pattern::Star(inner(part)),
        // Only a capture can tell whether an empty first round was taken.
        Pattern::Plus(part) if part.can_be_empty() && !has_capture(&part) => {
            Pattern::Star(inner(part))
        }
        Pattern::Plus(part) => Pattern::Plus(inner(part)),
    }
}

fn has_capture(pattern: &Pattern) -> bool {
    pattern.nodes().any(|node| matches!(node, Pattern::Capture(..)))
}

fn sequence(parts: Vec<Pattern>) -> Pattern {
    let mut flat = Vec::new();
    for part in parts {
        match simplified(part) {
            Pattern::Sequence(inner) => flat.extend(inner),
            other => flat.push(other),
        }
    }
    if flat.len() == 1 { flat.remove(0) } else { Pattern::Sequence(flat) }
}

/// Only neighbours are merged, since the order of the others decides which match is preferred.
fn choice(options: Vec<Pattern>) -> Pattern {
    let mut options = options.into_iter().map(simplified).peekable();
    let mut merged = Vec::new();
    while let Some(option) = options.next() {
        let mut run = vec![option];
        while run[0].class().is_some()
            && let Some(next) = options.next_if(|next| next.class().is_some())
        {
            run.push(next);
        }
        merged.push(match run.len() {
            1 => run.remove(0),
            _ => Pattern::Class(union(run.iter().filter_map(Pattern::class))),
        });
    }
    if merged.len() == 1 { merged.remove(0) } else { Pattern::Choice(merged) }
}
