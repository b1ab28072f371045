//! The text of `esoforge tree`.

use super::{Bracket, Item, ItemKind, Pattern, Program, Repetition};
use crate::listing::Listing;
use crate::source::Sources;
use crate::walk::Tree;

pub(in crate::languages::grammar) fn print(program: &Program, _: &Sources) -> String {
    let mut listing = Listing::default();
    for rule in &program.rules {
        listing.nest("rule", |listing| {
            listing.line(with_items("replacement", &rule.replacement));
            let mut captures = 0;
            listing.nest("pattern", |listing| pattern(&rule.pattern, &mut captures, listing));
        });
    }
    listing.line(with_items("start", &program.start));
    listing.finish()
}

/// `captures` is how many the rule has had so far.
fn pattern(node: &Pattern, captures: &mut usize, listing: &mut Listing) {
    let heading = match node {
        Pattern::Item(leaf) => item(leaf),
        Pattern::Sequence(_) => "(sequence)".into(),
        Pattern::Choice(_) => "(choice)".into(),
        // The indentation shows the grouping.
        Pattern::Bracketed { bracket: Bracket::Group, inner, .. } => {
            return pattern(inner, captures, listing);
        }
        Pattern::Bracketed { bracket: Bracket::Optional, .. } => "(optional)".into(),
        Pattern::Bracketed { bracket: Bracket::Capture, .. } => {
            let heading = format!("(capture {captures})");
            *captures += 1;
            heading
        }
        Pattern::Repeated { repetition: Repetition::Star, .. } => "(zero or more)".into(),
        Pattern::Repeated { repetition: Repetition::Plus, .. } => "(one or more)".into(),
    };
    listing.nest(heading, |listing| {
        for part in node.parts() {
            pattern(part, captures, listing);
        }
    });
}

fn with_items(label: &str, items: &[Item]) -> String {
    let mut line = label.to_owned();
    for each in items {
        line.push(' ');
        line += &item(each);
    }
    line
}

fn item(item: &Item) -> String {
    match &item.kind {
        ItemKind::Name(name) => name.clone(),
        ItemKind::Literal(bytes) => format!("\"{}\"", bytes.escape_ascii()),
        ItemKind::Char => "char".into(),
        ItemKind::Stdin => "stdin".into(),
        ItemKind::Stdout => "stdout".into(),
        ItemKind::Captured => "?".into(),
    }
}
