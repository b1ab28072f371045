//! `reverse.retype` by hand: reverses the bytes in place, and then turns the few characters of
//! several bytes back.

use std::io::{self, Write};

const BLOCK: usize = 32;

fn main() -> io::Result<()> {
    let mut bytes = esoforge_bench::read_input();
    simdutf8::basic::from_utf8(&bytes).map_err(io::Error::other)?;
    bytes.reverse();
    let mut at = 0;
    while at < bytes.len() {
        let end = bytes.len().min(at + BLOCK);
        if bytes[at..end].is_ascii() {
            at = end;
        }
        while at < end {
            let width = 1 + bytes[at..].iter().take_while(|&&byte| byte & 0xc0 == 0x80).count();
            bytes[at..at + width].reverse();
            at += width;
        }
    }
    io::stdout().write_all(&bytes)
}
