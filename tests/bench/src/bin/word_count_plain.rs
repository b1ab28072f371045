//! `word_count.csr` in plain Rust.

use std::io::Write;

fn main() -> std::process::ExitCode {
    esoforge_bench::filter(|text, out| {
        let (mut lines, mut words, mut characters) = (0, 0, 0);
        let mut was_blank = true;
        for character in text.chars() {
            let is_blank = matches!(character, ' ' | '\n');
            lines += usize::from(character == '\n');
            words += usize::from(was_blank && !is_blank);
            characters += 1;
            was_blank = is_blank;
        }
        writeln!(out, "{lines} {words} {characters}").is_ok()
    })
}
