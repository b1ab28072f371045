//! Picks the rarest row of bytes that every match must have, wherever in the match that is. A search
//! scans for it with vector instructions, and tries only the starts that could lead there.

mod needle;
mod shape;

use super::simplify::simplify;
use crate::languages::xereg::ast::{Kind, Node};
use crate::languages::xereg::lookahead::Lookahead;
use crate::languages::xereg::plan::{Needle, Prefilter, Stretch};
use shape::{Shape, is_byte, total};

/// A needle that is expected at more of all places than this is slower than trying each.
const MOST_FREQUENT: f64 = 0.5;
/// How much more a find costs if the start of the match then has to be looked for.
const VARYING_LEAD_COST: f64 = 3.0;
/// A needle that is expected more often than this gives way to the text of a group.
const RARER_THAN_A_GROUP: f64 = 1e-4;
/// How far into a pattern a choice is looked for.
const MOST_ITEMS: usize = 64;
/// The most characters and terms that such a text is made of.
const MOST_TEXT_PARTS: usize = 8;

/// The prefilter for a pattern of `items`.
pub(super) fn plan(items: &[Node]) -> Prefilter {
    let mut found = Vec::new();
    for shape in [Shape::of(items), Shape::leaning_right(items)] {
        let mut lead = Stretch::default();
        for row in shape.pieces.chunk_by(|a, b| is_byte(a) && is_byte(b)) {
            let needle = is_byte(&row[0]).then(|| needle::of_row(row, lead.least != lead.most));
            found.extend(needle.flatten().map(|(needle, share)| (needle, share, lead)));
            lead = lead.then(total(row));
        }
    }
    for (index, item) in items.iter().enumerate().take(MOST_ITEMS) {
        if let Kind::Choice(options) = &item.kind
            && let Some((needle, share)) = needle::of_choice(options)
            && let Shape { pieces, is_cut: false, .. } = Shape::of(&items[..index])
        {
            found.push((needle, share, total(&pieces)));
        }
    }
    let cost = |share: f64, lead: Stretch| {
        share * if lead.least == lead.most { 1.0 } else { VARYING_LEAD_COST }
    };
    let useful = found.into_iter().filter(|found| found.1 < MOST_FREQUENT);
    let best = useful.min_by(|a, b| cost(a.1, a.2).total_cmp(&cost(b.1, b.2)));
    let (needle, share, lead) = best.unwrap_or((Needle::Unknown, 1.0, Stretch::default()));
    let text = text_of_groups(items).filter(|_| share > RARER_THAN_A_GROUP);
    Prefilter { needle, lead, text, leading_run: None }
}

/// The first group term among `items`, with the characters and terms next to it, and its lead.
fn text_of_groups(items: &[Node]) -> Option<(Box<Node>, Stretch)> {
    let is_char = |item: &&Node| matches!(item.kind, Kind::Char(_));
    let term = items.iter().position(is_plain_term)?;
    let start =
        term - items[..term].iter().rev().take(MOST_TEXT_PARTS / 2).take_while(is_char).count();
    let before = Shape::of(&items[..start]);
    if before.is_cut || items[..start].iter().any(|item| item.plan.facts.defines_groups) {
        return None;
    }
    let parts = items[start..].iter().take_while(|item| is_char(item) || is_plain_term(item));
    let parts = Kind::Joined(parts.take(MOST_TEXT_PARTS).cloned().collect());
    let mut text = Box::new(Node::new(parts, items[term].span));
    simplify(&mut text);
    Some((text, total(&before.pieces)))
}

/// Whether it is a group term with no sub-match.
fn is_plain_term(node: &Node) -> bool {
    match &node.kind {
        Kind::Edited { text, .. } => is_plain_term(text),
        kind => matches!(kind, Kind::Group(_)),
    }
}

/// Whether tries of `items` from different starts can read the same text without bound. They cannot
/// if each soon needs a byte that no repetition consumes: a try spans only so many of those.
pub(super) fn overlaps(items: &[Node]) -> bool {
    let shape = Shape::of(items);
    let is_loop = |piece: &&Stretch| piece.most == usize::MAX;
    let repeated: Lookahead = shape.pieces.iter().filter(is_loop).map(|piece| piece.bytes).sum();
    let mut early = shape.pieces.iter().take_while(|piece| !is_loop(piece));
    let is_fenced = early.any(|piece| piece.least > 0 && !piece.bytes.overlaps(repeated));
    shape.is_cut || (repeated != Lookahead::NONE && !is_fenced)
}
