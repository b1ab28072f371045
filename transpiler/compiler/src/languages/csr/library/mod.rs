//! The built-in libraries, which are written in CSR.

const STD: &str = include_str!("std.csr");
const DICE: &str = include_str!("dice.csr");

pub(super) const LIBRARIES: [(&str, &str); 2] = [("std", STD), ("dice", DICE)];

/// The library that declares an operator which `text` starts with.
pub(super) fn declaring(text: &str) -> Option<&'static str> {
    let declares = |line: &str| {
        let mut words = line.strip_prefix("#operator ")?.split(' ').skip(1);
        let is_spelling = |word: &&str| !word.starts_with(|first: char| first.is_ascii_digit());
        words.by_ref().take_while(is_spelling).find(|&word| text.starts_with(word)).map(drop)
    };
    having(|line| declares(line).is_some())
}

/// The library that defines `name`.
pub(super) fn defining(name: &str) -> Option<&'static str> {
    having(|line| line.strip_prefix(name).is_some_and(|rest| rest.starts_with(['(', ' '])))
}

fn having(fits: impl Fn(&str) -> bool) -> Option<&'static str> {
    LIBRARIES.iter().find(|(_, text)| text.lines().any(&fits)).map(|&(name, _)| name)
}
