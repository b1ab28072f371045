//! The scan for a row of bytes, and a guess at how often it finds something.

use super::shape::{Shape, is_byte};
use crate::languages::xereg::ast::Node;
use crate::languages::xereg::lookahead::Lookahead;
use crate::languages::xereg::plan::{Needle, Probe, Stretch};

/// Each probe costs the scan a few instructions a block, so the first four are taken until few
/// places are expected to pass, and the others only while many are.
const WORTH_A_PROBE: [f64; 8] = [0.0, 1e-7, 1e-7, 1e-7, 1e-2, 1e-2, 1e-2, 1e-2];
/// A probe that lets more than this share of all bytes pass tells too little.
const MOST_FREQUENT: f64 = 0.8;
const MOST_OPTIONS: usize = 8;
const PROBES_FOR_AN_OPTION: usize = 3;
/// What scanning for one more option costs, as a share of places found.
const OPTION_COST: f64 = 1e-4;
const MOST_CONFIRMED: usize = 32;

/// The scan for a `row` of single bytes, and the share of all places that it is expected to find.
/// If a find is costly, all of the row is `confirmed` first.
pub(super) fn of_row(row: &[Stretch], confirmed: bool) -> Option<(Needle, f64)> {
    let (probes, expected) = rarest(row, &WORTH_A_PROBE)?;
    // What `.` adds at the end is no reason to give up the scan for a literal.
    let is_useful = |piece: &Stretch| frequency(two_ranges(piece.bytes)) < MOST_FREQUENT;
    let row = &row[..=row.iter().rposition(is_useful)?];
    if let Some(literal) = row.iter().map(|piece| piece.bytes.only_byte()).collect() {
        return Some((Needle::Literal(literal), expected));
    }
    let length = if confirmed && row.len() > probes.len() { MOST_CONFIRMED } else { 0 };
    let row = row.iter().take(length).map(|piece| piece.bytes).collect();
    Some((Needle::Probes { options: vec![probes], row }, expected))
}

/// The scan for the start of any of `options`.
pub(super) fn of_choice(options: &[Node]) -> Option<(Needle, f64)> {
    if options.len() > MOST_OPTIONS {
        return None;
    }
    let (mut scans, mut expected) = (Vec::new(), 0.0);
    for option in options {
        let row = Vec::from_iter(Shape::of(option.items()).pieces.into_iter().take_while(is_byte));
        let (mut probes, share) = rarest(&row, &[0.0; PROBES_FOR_AN_OPTION])?;
        probes.resize(PROBES_FOR_AN_OPTION, probes[0]);
        scans.push(probes);
        expected += share + OPTION_COST;
    }
    Some((Needle::Probes { options: scans, row: Vec::new() }, expected))
}

/// Takes one more probe as long as the share of places that pass is above its entry in `worth`.
fn rarest(row: &[Stretch], worth: &[f64]) -> Option<(Vec<Probe>, f64)> {
    let probes = row.iter().map(|piece| two_ranges(piece.bytes)).enumerate();
    let mut probes = Vec::from_iter(probes.filter(|probe| frequency(probe.1) < MOST_FREQUENT));
    probes.sort_by(|a, b| frequency(a.1).total_cmp(&frequency(b.1)));
    let (mut chosen, mut expected) = (Vec::<Probe>::new(), 1.0);
    while !probes.is_empty() && worth.get(chosen.len()).is_some_and(|&worth| expected > worth) {
        // The same class twice tells less than two classes do: digits and letters come in runs.
        let is_new = |probe: &Probe| chosen.iter().all(|other| other.1 != probe.1);
        let probe = probes.remove(probes.iter().position(is_new).unwrap_or(0));
        expected *= frequency(probe.1);
        chosen.push(probe);
    }
    chosen.sort_unstable();
    (!chosen.is_empty()).then_some((chosen, expected))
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
