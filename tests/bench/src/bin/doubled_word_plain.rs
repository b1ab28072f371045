//! `natural/doubled_word.xereg`: the first word that follows itself.

use std::process::ExitCode;

fn main() -> ExitCode {
    esoforge_bench::filter(|text, output| {
        let mut previous = "";
        for word in text.split(' ') {
            if word == previous {
                output.extend_from_slice(format!(" {word} {word} ").as_bytes());
                return true;
            }
            previous = word;
        }
        false
    })
}
