//! The scan for a row of bytes, and a guess at what it costs.
//!
//! The thresholds here are guesses too. They decide how fast a search is, and never what it finds.

use super::frequency::frequency;
use super::layout::{Layout, Segment};
use super::{Candidate, Needle, Probe};
use crate::automata::{Lookahead, Pattern, SymbolSet};
use crate::sort::sort_by;

/// For each probe in turn: it is taken if more than this share of all places would pass without it.
/// Each costs the scan a few instructions a block, so the last four are taken only while many pass.
const WORTH_A_PROBE: [f64; 8] = [0.0, 1e-7, 1e-7, 1e-7, 1e-2, 1e-2, 1e-2, 1e-2];
/// A probe that lets more than this share of all bytes pass tells too little.
const MOST_FREQUENT: f64 = 0.8;
/// A class this wide, such as the letters, comes in runs. After one probe, the next tells less.
const LEAST_FOR_RUNS: f64 = 0.25;
/// A scan for a choice runs every probe of every option on each block, so both have to stay few.
pub(super) const MOST_OPTIONS: usize = 8;
const PROBES_FOR_AN_OPTION: usize = 3;
/// What scanning for one more option costs, as a share of places found.
const OPTION_COST: f64 = 1e-4;
/// How many bytes of a row are confirmed. It bounds the size of a pattern in the generated code.
const MOST_CONFIRMED: usize = 32;

/// Single bytes that every match has, one after the other.
struct Row {
    bytes: Vec<Lookahead>,
    lead: Segment,
    /// The rarest of them, in order.
    probes: Vec<Probe>,
    /// The share of all places that pass the probes.
    frequency: f64,
}

/// One for each row of `pattern`.
pub(super) fn of_rows(pattern: &Pattern) -> Vec<Candidate> {
    let mut candidates = Vec::new();
    for row in rows(pattern, &WORTH_A_PROBE) {
        let Row { lead, frequency, .. } = row;
        candidates.push(Candidate { needle: row.into_needle(), lead, frequency });
    }
    candidates
}

/// The scan for the best row of any of `options`, which come after `lead`.
pub(super) fn of_choice(options: &[Pattern], lead: Segment) -> Option<Candidate> {
    if options.len() > MOST_OPTIONS {
        return None;
    }
    let mut scans = Vec::new();
    let mut any_lead: Option<Segment> = None;
    let mut frequency = 0.0;
    for option in options {
        let mut row = cheapest(rows(option, &[0.0; PROBES_FOR_AN_OPTION]))?;
        row.take_in_fixed_lead();
        // The runtime takes arrays of one length.
        while row.probes.len() < PROBES_FOR_AN_OPTION {
            row.probes.push(row.probes[0].clone());
        }
        any_lead = Some(row.lead.or(any_lead.unwrap_or(row.lead)));
        frequency += row.frequency + OPTION_COST;
        scans.push(row.probes);
    }
    let needle = Needle::Probes { options: scans, confirmed: Vec::new() };
    Some(Candidate { needle, lead: lead.then(any_lead?), frequency })
}

fn cheapest(rows: Vec<Row>) -> Option<Row> {
    let cost = |row: &Row| Candidate::cost_of(row.frequency, row.lead);
    let mut best: Option<Row> = None;
    for row in rows {
        if best.as_ref().is_none_or(|best| cost(&row) < cost(best)) {
            best = Some(row);
        }
    }
    best
}

/// The rows that are worth a probe. Each takes one more as long as its frequency is above the next
/// of `thresholds`.
fn rows(pattern: &Pattern, thresholds: &[f64]) -> Vec<Row> {
    let mut rows = Vec::new();
    for leans_right in [false, true] {
        let mut lead = Segment::default();
        let mut rest = &Layout::leaning(pattern, leans_right).segments[..];
        while !rest.is_empty() {
            let mut bytes = Vec::new();
            while bytes.len() < rest.len() && rest[bytes.len()].is_byte() {
                bytes.push(rest[bytes.len()].bytes);
            }
            let (passed, later) = rest.split_at(bytes.len().max(1));
            if let Some(row) = Row::new(bytes, lead, thresholds) {
                rows.push(row);
            }
            lead = lead.then(Segment::total(passed));
            rest = later;
        }
    }
    rows
}

impl Row {
    fn new(mut bytes: Vec<Lookahead>, lead: Segment, thresholds: &[f64]) -> Option<Row> {
        let mut left = Vec::new();
        for (offset, &byte) in bytes.iter().enumerate() {
            let bytes = two_ranges(byte);
            let frequency = frequency(&bytes);
            if frequency < MOST_FREQUENT {
                left.push(Probe { offset, bytes, frequency });
            }
        }
        // What `.` adds at the end is no reason to give up the scan for a literal.
        bytes.truncate(left.last()?.offset + 1);
        sort_by(&mut left, |a, b| a.frequency.total_cmp(&b.frequency));
        let mut row = Row { bytes, lead, probes: Vec::new(), frequency: 1.0 };
        for &threshold in thresholds {
            if left.is_empty() || row.frequency <= threshold {
                break;
            }
            let probe = left.remove(row.next_probe(&left));
            let is_likely = probe.frequency > LEAST_FOR_RUNS && !row.probes.is_empty();
            row.frequency *= if is_likely { probe.frequency.sqrt() } else { probe.frequency };
            row.probes.push(probe);
        }
        sort_by(&mut row.probes, |a, b| a.offset.cmp(&b.offset));
        Some(row)
    }

    /// The position of the best of `left`, which has the rarest first. The same class twice tells
    /// less than two classes do: digits and letters come in runs.
    fn next_probe(&self, left: &[Probe]) -> usize {
        let is_new = |probe: &Probe| self.probes.iter().all(|other| other.bytes != probe.bytes);
        left.iter().position(is_new).unwrap_or(0)
    }

    /// Counts the probes from the start of the match, if that is always as far away.
    fn take_in_fixed_lead(&mut self) {
        if self.lead.is_fixed() {
            for probe in &mut self.probes {
                probe.offset += self.lead.least;
            }
            self.lead = Segment::default();
        }
    }

    fn into_needle(mut self) -> Needle {
        let mut literal = Vec::new();
        for byte in &self.bytes {
            if let [only] = byte.bytes()[..] {
                literal.push(only);
            }
        }
        if literal.len() == self.bytes.len() {
            return Needle::Literal(literal);
        }
        // After a varying lead a false find costs many tries, so it pays to check the other bytes first.
        let confirms = !self.lead.is_fixed() && self.bytes.len() > self.probes.len();
        self.bytes.truncate(if confirms { MOST_CONFIRMED } else { 0 });
        Needle::Probes { options: vec![self.probes], confirmed: self.bytes }
    }
}

/// One or two ranges that cover `bytes`, with the widest gap left out.
fn two_ranges(bytes: Lookahead) -> SymbolSet {
    let set = bytes.byte_set();
    let ranges = set.ranges();
    if ranges.len() <= 2 {
        return set;
    }
    let gap_before = |position: usize| ranges[position].0 - ranges[position - 1].1;
    let mut cut = 1;
    for position in 2..ranges.len() {
        if gap_before(position) >= gap_before(cut) {
            cut = position;
        }
    }
    let low = (ranges[0].0, ranges[cut - 1].1);
    let high = (ranges[cut].0, ranges[ranges.len() - 1].1);
    SymbolSet::new(vec![low, high])
}
