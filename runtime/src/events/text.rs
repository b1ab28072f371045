//! The lines of `--trace`. Each language shows some of its events, in words of its own.

use super::{Action, Cursor, Event, Group, Rewrite, Value};
use crate::grammar::Alphabet;
use crate::log::{self, brief_excerpt, measured_excerpt};
use std::fmt::Arguments;
use std::ops::Range;

// These only keep a step of grammar to a few lines that fit a screen.
const MOST_EDITS: usize = 8;
/// How many symbols are shown from each end of a long stretch.
const END_LENGTH: usize = 12;

#[cfg_attr(debug_assertions, inline)]
pub(crate) fn redivider(event: &Event<'_>) {
    let name = event.spot.name;
    match (&event.action, event.cursor) {
        (Action::Call(arguments), Some(Cursor { text, at, .. })) => {
            let mut list = list(arguments, ", ", brief_excerpt);
            if !arguments.is_empty() {
                list = format!("({list})");
            }
            line(event, format_args!("{name}{list} on {}", brief_excerpt(&text[at..])));
        }
        (Action::Return(Some(result)), _) => {
            line(event, format_args!("{name} gives {}", show(result, brief_excerpt)));
        }
        (Action::Fail, _) => line(event, format_args!("{name} fails softly")),
        (Action::FailHard, _) => line(event, format_args!("{name} fails hard")),
        _ => {}
    }
}

#[cfg_attr(debug_assertions, inline)]
pub(crate) fn retype(event: &Event<'_>) {
    let name = event.spot.name;
    match &event.action {
        Action::Call(arguments) => {
            let list = list(arguments, " ", measured_excerpt);
            line(event, format_args!("{} {name} {list}", event.spot.place));
        }
        // The spot of a colon has no name.
        Action::Return(Some(result)) if !name.is_empty() => {
            line(event, format_args!("= {}", show(result, measured_excerpt)));
        }
        _ => {}
    }
}

#[cfg_attr(debug_assertions, inline)]
pub(crate) fn csr(event: &Event<'_>) {
    let name = event.spot.name;
    let what = match &event.action {
        Action::Call(arguments) => format!("{name}({})", list(arguments, ", ", brief_excerpt)),
        Action::Set(value) => format!("{name} := {}", show(value, brief_excerpt)),
        _ => return,
    };
    line(event, format_args!("{what}  [{}]", event.spot.place));
}

#[cfg_attr(debug_assertions, inline)]
pub(crate) fn xereg(event: &Event<'_>) {
    let name = event.spot.name;
    let with_place = |what: Arguments<'_>| {
        if let Some(Cursor { text, at, .. }) = event.cursor {
            line(event, format_args!("{what} at {at}: {}", measured_excerpt(&text[at..])));
        }
    };
    match event.action {
        Action::Try => with_place(format_args!("try")),
        Action::Call(_) => with_place(format_args!("call {name}")),
        // The spot of a search has no name.
        Action::Return(_) if !name.is_empty() => with_place(format_args!("{name} returns")),
        Action::Fail if !name.is_empty() => line(event, format_args!("{name} fails")),
        Action::Define { group, text, .. } => {
            line(event, format_args!("define {} = {}", group_name(group), measured_excerpt(text)));
        }
        Action::Conclude { is_stopped } => {
            log::line(format_args!("end: {}", conclusion(event.cursor, is_stopped)));
        }
        _ => {}
    }
}

#[cfg_attr(debug_assertions, inline)]
fn group_name(Group { letter, primes, is_counted }: Group) -> String {
    match letter {
        _ if is_counted => format!("{letter}{}", "'".repeat(primes as usize)),
        '#' => "#".into(),
        _ => format!("# (a generation of {letter})"),
    }
}

#[cfg_attr(debug_assertions, inline)]
fn conclusion(matched: Option<Cursor<'_>>, is_stopped: bool) -> String {
    let why = if is_stopped { "stopped by ≠" } else { "the pattern is done" };
    let own_text = "so the output is the program itself";
    match matched {
        None => format!("no start in the input gives a match, {own_text}"),
        Some(Cursor { from, at, .. }) if from == at => {
            format!("{why}, with an empty match at {from}, {own_text}")
        }
        Some(Cursor { text, from, at, .. }) => {
            format!("{why}, with the match {} at {from}", measured_excerpt(&text[from..at]))
        }
    }
}

#[cfg_attr(debug_assertions, inline)]
pub(crate) fn grammar(event: &Event<'_>) {
    let Action::Rewrite(Rewrite { number, alphabet, edits, old, new }) = event.action else {
        return;
    };
    let mut text = format!("step {number}, {}\n", event.spot.place);
    let mut added = 0;
    for edit in edits.iter().take(MOST_EDITS) {
        let before = stretch(alphabet, old, edit.old.clone());
        let after = stretch(alphabet, new, added..added + edit.new_length);
        text += &format!("  at {}: {before} => {after}\n", edit.old.start);
        added += edit.new_length;
    }
    if edits.len() > MOST_EDITS {
        text += &format!("  and {} more\n", edits.len() - MOST_EDITS);
    }
    log::bytes(text.as_bytes());
}

/// The symbols of a short stretch, or the ends of a long one and how many lie between.
#[cfg_attr(debug_assertions, inline)]
fn stretch(alphabet: Alphabet, symbol: &dyn Fn(usize) -> u32, range: Range<usize>) -> String {
    let sequence = |range: Range<usize>| alphabet.sequence::<u32>(range.map(symbol).collect());
    if range.is_empty() {
        return "(nothing)".to_owned();
    }
    if range.len() <= 3 * END_LENGTH {
        return sequence(range).to_string();
    }
    let first = sequence(range.start..range.start + END_LENGTH);
    let last = sequence(range.end - END_LENGTH..range.end);
    let omitted = range.len() - 2 * END_LENGTH;
    format!("{first} ({omitted} more) {last}")
}

#[cfg_attr(debug_assertions, inline)]
fn line(event: &Event<'_>, text: Arguments<'_>) {
    log::line(format_args!("{}{text}", log::indentation(event.depth)));
}

#[cfg_attr(debug_assertions, inline)]
fn list(values: &[Value<'_>], separator: &str, excerpt: fn(&[u8]) -> String) -> String {
    let shown: Vec<String> = values.iter().map(|value| show(value, excerpt)).collect();
    shown.join(separator)
}

#[cfg_attr(debug_assertions, inline)]
fn show(value: &Value<'_>, excerpt: fn(&[u8]) -> String) -> String {
    match value {
        Value::Text(text) => excerpt(text),
        Value::Shown(shown) => shown.clone(),
        Value::Delayed(_) => "_".into(),
    }
}
