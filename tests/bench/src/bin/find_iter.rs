//! The peer of each program in `programs/search`: all matches of the regex that it is given.

use std::process::ExitCode;

fn main() -> ExitCode {
    let pattern = std::env::args().nth(1).expect("the first argument is a regex");
    let regex = regex::Regex::new(&pattern).expect("the regex is well formed");
    esoforge_bench::filter(|text, output| {
        for found in regex.find_iter(text) {
            output.extend_from_slice(found.as_str().as_bytes());
            output.push(b'\n');
        }
        true
    })
}
