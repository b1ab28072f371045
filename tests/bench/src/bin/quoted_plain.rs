//! `natural/quoted.xereg`: the first text between two quotes that has a `!` after it.

use std::process::ExitCode;

fn main() -> ExitCode {
    esoforge_bench::filter(|text, output| {
        let quotes: Vec<usize> = text.match_indices('"').map(|(at, _)| at).collect();
        let found = quotes.windows(2).find(|pair| text[pair[1]..].starts_with("\"!"));
        let Some(&[opening, closing]) = found else { return false };
        output.extend_from_slice(&text.as_bytes()[opening..closing + 2]);
        true
    })
}
