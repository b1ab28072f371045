//! Picks the rarest row of bytes that every match must have, wherever in the match that is. A search
//! scans for it with vector instructions, and tries only the starts that could lead there.

mod shape;

use super::simplify::simplify;
use crate::xereg::ast::{Kind, Node};
use crate::xereg::lookahead::Lookahead;
use crate::xereg::plan::{Needle, Prefilter, Stretch};
use shape::{Shape, is_byte, total};

/// Each probe costs the scan a few instructions a block.
const MOST_PROBES: usize = 4;
/// A needle that is expected at more of all places than this is slower than trying each.
const MOST_FREQUENT: f64 = 0.5;
/// Further probes are left out once this few places are expected to pass.
const RARE_ENOUGH: f64 = 1e-7;
/// How much more a find costs if the start of the match then has to be looked for.
const VARYING_LEAD_COST: f64 = 3.0;
/// A needle that is expected more often than this gives way to the text of a group.
const RARER_THAN_A_GROUP: f64 = 1e-4;
/// The most characters and terms that such a text is made of.
const MOST_TEXT_PARTS: usize = 8;

/// The prefilter for a pattern of `items`.
pub(super) fn plan(items: &[Node]) -> Prefilter {
    let shape = Shape::of(items);
    let (mut best, mut lowest) = (Prefilter::default(), f64::INFINITY);
    let mut lead = Stretch::default();
    for row in shape.pieces.chunk_by(|a, b| is_byte(a) && is_byte(b)) {
        if is_byte(&row[0]) {
            let (needle, frequency) = needle(row);
            let cost = frequency * if lead.least == lead.most { 1.0 } else { VARYING_LEAD_COST };
            if frequency < MOST_FREQUENT && cost < lowest {
                (best, lowest) = (Prefilter { needle, lead, ..Prefilter::default() }, cost);
            }
        }
        lead = row.iter().copied().fold(lead, Stretch::then);
    }
    Prefilter { text: text_of_groups(items).filter(|_| lowest > RARER_THAN_A_GROUP), ..best }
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

/// The scan for a `row` of single bytes, and the share of all places that it is expected to find.
fn needle(row: &[Stretch]) -> (Needle, f64) {
    let mut probes: Vec<_> = row.iter().map(|piece| two_ranges(piece.bytes)).enumerate().collect();
    probes.sort_by(|a, b| frequency(a.1).total_cmp(&frequency(b.1)));
    let (mut chosen, mut expected) = (Vec::new(), 1.0);
    while chosen.len() < MOST_PROBES && expected > RARE_ENOUGH {
        // The same class twice tells less than two classes do: digits and letters come in runs.
        let is_new = |probe: &(usize, _)| chosen.iter().all(|&(_, ranges)| ranges != probe.1);
        let is_useful = |probe: &(usize, _)| frequency(probe.1) < MOST_FREQUENT;
        let new = probes.iter().position(|probe| is_useful(probe) && is_new(probe));
        let Some(index) = new.or_else(|| probes.iter().position(is_useful)) else { break };
        expected *= frequency(probes[index].1);
        chosen.push(probes.remove(index));
    }
    chosen.sort_unstable();
    let literal: Option<Vec<u8>> = row.iter().map(|piece| piece.bytes.only_byte()).collect();
    (literal.map_or(Needle::Probes(chosen), Needle::Literal), expected)
}

/// Two ranges that cover `bytes`, with the widest gap left out.
fn two_ranges(bytes: Lookahead) -> [(u8, u8); 2] {
    let bytes: Vec<u8> = bytes.bytes().collect();
    let (low, high) = (bytes.first().map_or(0, |&low| low), bytes.last().map_or(0, |&high| high));
    match bytes.windows(2).filter(|pair| pair[1] - pair[0] > 1).max_by_key(|pair| pair[1] - pair[0])
    {
        Some(gap) => [(low, gap[0]), (gap[1], high)],
        None => [(low, high); 2],
    }
}

/// A guess at the share of bytes in prose, logs and code that lie in `ranges`.
fn frequency(ranges: [(u8, u8); 2]) -> f64 {
    let distinct = if ranges[0] == ranges[1] { &ranges[..1] } else { &ranges[..] };
    let per_mille = |byte: u8| match byte {
        b' ' => 140.0,
        b'e' | b't' | b'a' | b'o' | b'i' | b'n' | b's' | b'r' => 50.0,
        b'j' | b'q' | b'x' | b'z' => 2.0,
        b'a'..=b'z' | b'\n' | b'.' | b',' => 16.0,
        b'0'..=b'9' | b':' | b'-' | b'/' | b'"' | b'_' => 10.0,
        b'!'..=b'~' | b'\t' | b'\r' | 0xc2.. => 2.0,
        0x80.. => 1.0,
        _ => 0.1,
    };
    distinct.iter().flat_map(|&(first, last)| first..=last).map(per_mille).sum::<f64>() / 1000.0
}
