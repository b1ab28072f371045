//! `word_count.csr` in plain Rust, with the same branches.

use std::io::Write;

fn main() -> std::process::ExitCode {
    esoforge_bench::filter(|text, out| {
        let mut lines = 0;
        let mut words = 0;
        let mut characters = 0;
        let mut is_in_word = false;
        for character in text.chars() {
            characters += 1;
            if character == '\n' {
                lines += 1;
            }
            if character == ' ' || character == '\n' {
                is_in_word = false;
            } else if !is_in_word {
                is_in_word = true;
                words += 1;
            }
        }
        writeln!(out, "{lines} {words} {characters}").is_ok()
    })
}
