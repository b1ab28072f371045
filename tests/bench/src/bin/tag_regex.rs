//! The rules of `tag.gram`, as a loop of `replace_all`. Each name is one byte: `o` and `i` are the
//! bits, and `p`, `n`, `s`, `d` and `e` are `program`, `next`, `stop`, `data` and `end`.

use regex::bytes::Regex;
use std::borrow::Cow;
use std::io::Write;

fn main() -> std::io::Result<()> {
    let rules = [
        ("n([oi]*)s([ois]*)di([oi]*)e", "1${1}sn${2}d${3}${1}e"),
        ("n([oi]*)s([ois]*)do([oi]*)e", "0${1}sn${2}d${3}e"),
        ("p([ois]*)nd", "pn${1}d"),
        ("pn[ois]*diooe", "\n"),
    ];
    let rules = rules.map(|(pattern, new)| (Regex::new(pattern).expect("it is valid"), new));
    let mut sequence = format!("pnoioooisioosiooiooioossssd{}e", "ioo".repeat(27)).into_bytes();
    let mut output = Vec::new();
    let mut changed = true;
    while std::mem::take(&mut changed) {
        for (pattern, new) in &rules {
            if let Cow::Owned(replaced) = pattern.replace_all(&sequence, new.as_bytes()) {
                sequence = replaced;
                changed = true;
                // `stdout = char`
                while let Some(at) = memchr::memchr3(b'0', b'1', b'\n', &sequence) {
                    output.push(sequence.remove(at));
                }
            }
        }
    }
    std::io::stdout().write_all(&output)
}
