//! `tag_system.retype` in plain Rust, with a queue.

use std::collections::VecDeque;

fn main() -> std::process::ExitCode {
    esoforge_bench::filter(|text, out| {
        let mut word: VecDeque<u8> = text.bytes().collect();
        while word.len() >= 2 {
            let production = match word[0] {
                b'a' => "bc",
                b'b' => "a",
                _ => "aaa",
            };
            word.pop_front();
            word.pop_front();
            word.extend(production.bytes());
        }
        out.extend(word);
        true
    })
}
