//! The rules of `syntax.gram`, as a loop of `replace_all`. As there, each pass takes in one byte.
//! Each name is one capital: its initial, but `P` for `open`.

use regex::bytes::Regex;
use std::borrow::Cow;
use std::io::{Read, Write};

fn main() -> std::io::Result<()> {
    let rules = [
        ("N ", "", ""),
        ("N[-+*/]", "O", ""),
        (r"N\(", "P", ""),
        (r"N\)", "C", ""),
        ("N\n", "E", ""),
        ("(?s-u)N.", "W", ""),
        ("WW", "W", ""),
        ("W([OPCE])", "V${1}", ""),
        ("PVC", "V", ""),
        ("VOV", "V", ""),
        ("^VE", "", "ok\n"),
        ("^[VOPC]*E", "", "bad\n"),
    ];
    let rules =
        rules.map(|(pattern, new, said)| (Regex::new(pattern).expect("it is valid"), new, said));
    let mut input = Vec::new();
    std::io::stdin().read_to_end(&mut input)?;
    let mut input = input.into_iter();
    let mut sequence = Vec::new();
    let mut output = String::new();
    let mut changed = true;
    while std::mem::take(&mut changed) {
        if let Some(byte) = input.next() {
            sequence.extend([b'N', byte]);
            changed = true;
        }
        for (pattern, new, said) in &rules {
            if let Cow::Owned(replaced) = pattern.replace_all(&sequence, new.as_bytes()) {
                output.push_str(said);
                sequence = replaced;
                changed = true;
            }
        }
    }
    std::io::stdout().write_all(output.as_bytes())
}
