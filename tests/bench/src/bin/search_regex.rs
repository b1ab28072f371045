//! `search.xereg` with the `regex` crate, on bytes, which spares it the check for UTF-8.

use regex::bytes::Regex;
use std::io::{self, Write};

const SLOW_REQUEST: &str = concat!(
    r"(?-u)[0-9]{2}:[0-9]{2}:[0-9]{2}\.[0-9]{3} (?:WARN|ERROR)(?: [a-z]+)+",
    r" id=[0-9]+ in [0-9]{5,} ms",
);

fn main() -> io::Result<()> {
    let input = esoforge_bench::read_input();
    let found = Regex::new(SLOW_REQUEST).expect("the regex is valid").find(&input);
    io::stdout().write_all(found.expect("the input ends in a match").as_bytes())
}
