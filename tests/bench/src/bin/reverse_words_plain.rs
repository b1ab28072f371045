//! `reverse_words.gram` in plain Rust.

fn main() -> std::process::ExitCode {
    esoforge_bench::filter(|text, out| {
        for line in text.lines() {
            let mut words: Vec<&str> = line.split(' ').collect();
            words.reverse();
            out.extend_from_slice(words.join(" ").as_bytes());
            out.push(b'\n');
        }
        true
    })
}
