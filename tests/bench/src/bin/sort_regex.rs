//! The rules of `sort.gram`, as a loop of `replace_all`. As there, each pass takes in one byte.

use regex::bytes::Regex;
use std::borrow::Cow;
use std::io::{Read, Write};

fn main() -> std::io::Result<()> {
    let swap = |low: u8| match low {
        8 => ("98".to_owned(), "89".to_owned()),
        _ => (format!("([{}-9]){low}", low + 1), format!("{low}${{1}}")),
    };
    let rules = (0..9).map(swap);
    let rules: Vec<_> =
        rules.map(|(pattern, new)| (Regex::new(&pattern).expect("it is valid"), new)).collect();
    let mut input = Vec::new();
    std::io::stdin().read_to_end(&mut input)?;
    let mut input = input.into_iter();
    let mut sequence = Vec::new();
    let mut changed = true;
    while std::mem::take(&mut changed) {
        if let Some(byte) = input.next() {
            sequence.extend(byte.is_ascii_digit().then_some(byte));
            changed = true;
        }
        for (pattern, new) in &rules {
            if let Cow::Owned(replaced) = pattern.replace_all(&sequence, new.as_bytes()) {
                sequence = replaced;
                changed = true;
            }
        }
    }
    sequence.push(b'\n');
    std::io::stdout().write_all(&sequence)
}
