//! Prefilters and their sets, as `esoforge tree --after` shows them.

use super::set::character;
use super::{Lookahead, Needle, Prefilter, Segment, SymbolSet};
use crate::listing::Listing;

/// A line for its needle, and one for its leading run.
pub(crate) fn prefilter(listing: &mut Listing, prefilter: &Prefilter) {
    if let Some(found) = &prefilter.needle {
        listing.line(format!("needle: {} {}", needle(found), lead(prefilter.lead)));
    }
    if !prefilter.leading_run.is_empty() {
        listing.line(format!("one try for each run of: {}", characters(&prefilter.leading_run)));
    }
}

fn needle(needle: &Needle) -> String {
    match needle {
        Needle::Literal(bytes) => format!("\"{}\"", bytes.escape_ascii()),
        Needle::Words { words, .. } => format!("any of {} words", words.len()),
        Needle::Probes { options, confirmed } => {
            let mut shown = Vec::new();
            for option in options {
                let mut probes = Vec::new();
                for probe in option {
                    probes.push(format!("{} at {}", bytes(&probe.bytes), probe.offset));
                }
                shown.push(probes.join(" and "));
            }
            shown.join(", or ") + if confirmed.is_empty() { "" } else { ", confirmed," }
        }
    }
}

pub(crate) fn lead(lead: Segment) -> String {
    if lead.is_fixed() {
        return format!("after {} bytes", lead.least);
    }
    let most = if lead.is_unbounded() { "or more".into() } else { format!("to {}", lead.most) };
    format!("after {} {most} of {}", lead.least, lookahead(lead.bytes))
}

pub(crate) fn lookahead(set: Lookahead) -> String {
    match set {
        Lookahead::ALL => "any".into(),
        Lookahead::NONE => "none".into(),
        Lookahead::END => "end".into(),
        _ if set.end => format!("{} end", bytes(&set.byte_set())),
        _ => bytes(&set.byte_set()),
    }
}

fn bytes(bytes: &SymbolSet) -> String {
    ranges(bytes, |byte| (byte as u8).escape_ascii().to_string())
}

pub(crate) fn characters(set: &SymbolSet) -> String {
    ranges(set, |code| character(code).escape_debug().to_string())
}

fn ranges(set: &SymbolSet, show: fn(u32) -> String) -> String {
    let mut shown = String::new();
    for &(first, last) in set.ranges() {
        shown += &show(first);
        if first < last {
            shown += &format!("-{}", show(last));
        }
    }
    shown
}
