//! A guess at how often bytes occur in prose, logs and code. It only has to rank them.

use crate::languages::xereg::ir::ByteRanges;

/// The share of all bytes that lie in `ranges`.
pub(super) fn frequency(ranges: ByteRanges) -> f64 {
    let distinct = if ranges[0] == ranges[1] { &ranges[..1] } else { &ranges[..] };
    let bytes = distinct.iter().flat_map(|&(first, last)| first..=last);
    bytes.map(per_mille).sum::<f64>() / 1000.0
}

fn per_mille(byte: u8) -> f64 {
    match byte {
        b' ' => 140.0,
        b'e' | b't' | b'a' | b'o' | b'i' | b'n' | b's' | b'r' => 50.0,
        b'j' | b'q' | b'x' | b'z' => 2.0,
        b'a'..=b'z' | b'\n' | b'.' | b',' => 16.0,
        b'0'..=b'9' | b':' | b'-' | b'/' | b'"' | b'_' => 10.0,
        b'!'..=b'~' | b'\t' | b'\r' | 0xc2.. => 2.0,
        0x80.. => 1.0,
        _ => 0.1,
    }
}
