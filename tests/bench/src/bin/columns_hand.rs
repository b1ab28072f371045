//! `columns.retype` by hand: the line keeps its length, so its fields are swapped in place.

use memchr::{memchr, memchr2};
use std::io::{self, Write};

fn main() -> io::Result<()> {
    let mut bytes = esoforge_bench::read_input();
    simdutf8::basic::from_utf8(&bytes).map_err(io::Error::other)?;
    let mut rest = &mut bytes[..];
    let mut first = Vec::new();
    while let Some(mut end) = memchr2(b',', b'\n', rest) {
        if rest[end] == b',' {
            let comma = end;
            let second = memchr2(b',', b'\n', &rest[comma + 1..]).unwrap_or(rest.len() - comma - 1);
            end = comma + 1 + second;
            first.clear();
            first.extend_from_slice(&rest[..comma]);
            rest.copy_within(comma + 1..end, 0);
            rest[second] = b',';
            rest[second + 1..end].copy_from_slice(&first);
        }
        let Some(newline) = memchr(b'\n', &rest[end..]) else { break };
        rest = &mut rest[end + newline + 1..];
    }
    io::stdout().write_all(&bytes)
}
