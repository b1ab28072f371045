//! `contact.xereg` with the `regex` crate, on bytes, which spares it the check for UTF-8.

use regex::bytes::Regex;
use std::io::{self, Write};

const CONTACT: &str =
    r"(?-u)[a-z]+ (?:from|to|for) [a-z0-9]+(?:\.+[a-z0-9]+)*@[a-z0-9]+\.(?:com|org|net)";

fn main() -> io::Result<()> {
    let input = esoforge_bench::read_input();
    let found = Regex::new(CONTACT).expect("the regex is valid").find(&input);
    io::stdout().write_all(found.expect("the input ends in a match").as_bytes())
}
