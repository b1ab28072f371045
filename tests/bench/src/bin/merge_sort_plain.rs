//! `merge_sort.csr` in plain Rust: the same splitting and merging, on vectors.

use std::io::Write;

fn sorted(numbers: Vec<i64>) -> Vec<i64> {
    if numbers.len() < 2 {
        return numbers;
    }
    let half = |start| sorted(numbers[start..].iter().step_by(2).copied().collect());
    let mut right = half(1).into_iter().peekable();
    let mut merged = Vec::with_capacity(numbers.len());
    for left in half(0) {
        merged.extend(std::iter::from_fn(|| right.next_if(|&next| next < left)));
        merged.push(left);
    }
    merged.extend(right);
    merged
}

fn main() -> std::process::ExitCode {
    esoforge_bench::filter(|text, out| {
        let Ok(numbers) = text.lines().map(str::parse).collect() else { return false };
        sorted(numbers).into_iter().all(|number| writeln!(out, "{number}").is_ok())
    })
}
