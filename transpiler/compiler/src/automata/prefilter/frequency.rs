//! A guess at how often bytes occur in prose, logs and code. It only has to rank them.

use crate::automata::SymbolSet;

/// The share of all places that have one of `bytes`.
pub(super) fn frequency(bytes: &SymbolSet) -> f64 {
    // Whoever looks for `ш` has a Russian text, in which two bytes start nearly every letter. `\d`
    // has digits of many scripts, and says nothing of the kind.
    let expects_script = bytes.first() >= Some(0x80);
    let mut total = 0.0;
    for &(first, last) in bytes.ranges() {
        for byte in first..last + 1 {
            total += per_mille(byte as u8, expects_script);
        }
    }
    f64::min(total / 1000.0, 1.0)
}

fn per_mille(byte: u8, expects_script: bool) -> f64 {
    match byte {
        b' ' => 140.0,
        b'e' | b't' | b'a' | b'o' | b'i' | b'n' | b's' | b'r' => 50.0,
        b'j' | b'q' | b'x' | b'z' => 2.0,
        b'a'..=b'z' | b'\n' | b'.' | b',' => 16.0,
        b'0'..=b'9' | b':' | b'-' | b'/' | b'"' | b'_' => 10.0,
        b'!'..=b'~' | b'\t' | b'\r' => 2.0,
        0x80..0xc0 if expects_script => 10.0,
        0xc0.. if expects_script => 150.0,
        0x80.. => 1.0,
        _ => 0.1,
    }
}
