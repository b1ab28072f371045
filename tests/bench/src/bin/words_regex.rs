//! `words.xereg` with the `regex` crate.

use std::process::ExitCode;

fn main() -> ExitCode {
    let pattern = include_str!("../../programs/words.xereg").replace('\n', "");
    let regex = regex::Regex::new(&pattern).expect("the regex is well formed");
    esoforge_bench::filter(|text, output| {
        let Some(found) = regex.find(text) else { return false };
        output.extend_from_slice(found.as_str().as_bytes());
        true
    })
}
