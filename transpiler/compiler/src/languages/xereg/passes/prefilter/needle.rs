//! The scan for a row of bytes, and a guess at how often it finds something.
//!
//! The thresholds here are guesses too. They decide how fast a search is, and never what it finds.

use super::frequency::frequency;
use crate::bug::OrBug;
use crate::languages::xereg::analysis::Layout;
use crate::languages::xereg::ir::{ByteRanges, Lookahead, Needle, Node, Probe, Segment};

/// For each probe in turn: it is taken if more than this share of all places would pass without it.
/// Each costs the scan a few instructions a block, so the last four are taken only while many pass.
const WORTH_A_PROBE: [f64; 8] = [0.0, 1e-7, 1e-7, 1e-7, 1e-2, 1e-2, 1e-2, 1e-2];
/// A probe that lets more than this share of all bytes pass tells too little.
const MOST_FREQUENT: f64 = 0.8;
/// A scan for a choice runs every probe of every option on each block, so both have to stay few.
const MOST_OPTIONS: usize = 8;
const PROBES_FOR_AN_OPTION: usize = 3;
/// What scanning for one more option costs, as a share of places found.
const OPTION_COST: f64 = 1e-4;
/// How many bytes of a row are confirmed. It bounds the size of a pattern in the generated code.
const MOST_CONFIRMED: usize = 32;

pub(super) struct Estimate {
    pub(super) needle: Needle,
    /// The share of all places that it is expected to find.
    pub(super) frequency: f64,
}

/// The scan for a `row` of single bytes that comes after `lead`.
pub(super) fn of_row(row: &[Segment], lead: Segment) -> Option<Estimate> {
    let (probes, frequency) = rarest(row, &WORTH_A_PROBE)?;
    // What `.` adds at the end is no reason to give up the scan for a literal.
    let last = row.iter().rposition(|byte| is_useful(two_ranges(byte.bytes)))?;
    let row = &row[..=last];
    if let Some(literal) = row.iter().map(|byte| byte.bytes.only_byte()).collect() {
        return Some(Estimate { needle: Needle::Literal(literal), frequency });
    }
    // After a varying lead a false find costs many tries, so it pays to check the other bytes first.
    let confirmed = if !lead.is_fixed() && row.len() > probes.len() { MOST_CONFIRMED } else { 0 };
    let row = row.iter().take(confirmed).map(|byte| byte.bytes).collect();
    Some(Estimate { needle: Needle::Probes { options: vec![probes], row }, frequency })
}

/// The scan for the start of any of `options`.
pub(super) fn of_choice(options: &[Node]) -> Option<Estimate> {
    if options.len() > MOST_OPTIONS {
        return None;
    }
    let mut scans = Vec::new();
    let mut total = 0.0;
    for option in options {
        let segments = Layout::of(option.items()).segments;
        let row: Vec<Segment> = segments.into_iter().take_while(Segment::is_byte).collect();
        let (mut probes, frequency) = rarest(&row, &[0.0; PROBES_FOR_AN_OPTION])?;
        // The runtime takes arrays of one length.
        probes.resize(PROBES_FOR_AN_OPTION, probes[0]);
        scans.push(probes);
        total += frequency + OPTION_COST;
    }
    Some(Estimate { needle: Needle::Probes { options: scans, row: Vec::new() }, frequency: total })
}

/// The rarest probes of `row`, and the share of places that pass them all. It takes one more as long
/// as that share is above the next of `thresholds`.
fn rarest(row: &[Segment], thresholds: &[f64]) -> Option<(Vec<Probe>, f64)> {
    let probe =
        |(offset, byte): (usize, &Segment)| Probe { offset, ranges: two_ranges(byte.bytes) };
    let mut left: Vec<Probe> = row.iter().enumerate().map(probe).collect();
    left.retain(|probe| is_useful(probe.ranges));
    left.sort_by(|a, b| frequency(a.ranges).total_cmp(&frequency(b.ranges)));
    let mut chosen: Vec<Probe> = Vec::new();
    let mut passing = 1.0;
    for &threshold in thresholds {
        if left.is_empty() || passing <= threshold {
            break;
        }
        // The same class twice tells less than two classes do: digits and letters come in runs.
        let is_new = |probe: &Probe| chosen.iter().all(|other| other.ranges != probe.ranges);
        let probe = left.remove(left.iter().position(is_new).unwrap_or(0));
        passing *= frequency(probe.ranges);
        chosen.push(probe);
    }
    chosen.sort_unstable_by_key(|probe| probe.offset);
    (!chosen.is_empty()).then_some((chosen, passing))
}

fn is_useful(ranges: ByteRanges) -> bool {
    frequency(ranges) < MOST_FREQUENT
}

/// Two ranges that cover `bytes`, with the widest gap left out.
fn two_ranges(bytes: Lookahead) -> ByteRanges {
    let bytes: Vec<u8> = bytes.bytes().collect();
    let low = *bytes.first().or_bug("some byte can stand in each place of a match");
    let high = bytes[bytes.len() - 1];
    let gaps = bytes.windows(2).filter(|pair| pair[1] - pair[0] > 1);
    match gaps.max_by_key(|pair| pair[1] - pair[0]) {
        Some(gap) => [(low, gap[0]), (gap[1], high)],
        None => [(low, high); 2],
    }
}
