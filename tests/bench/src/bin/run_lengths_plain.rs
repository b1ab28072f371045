//! `run_lengths.retype` in plain Rust.

use std::io::Write;

fn main() -> std::process::ExitCode {
    esoforge_bench::filter(|text, out| {
        for run in text.as_bytes().chunk_by(u8::eq) {
            if let letter @ b'a'..=b'd' = run[0] {
                write!(out, "{}", run.len()).expect("a vector takes anything");
                out.push(letter);
            } else {
                out.extend_from_slice(run);
            }
        }
        true
    })
}
