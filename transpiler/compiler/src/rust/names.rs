//! Rust identifiers for a program's names, whatever those are.

use proc_macro2::{Ident, Span};
use std::collections::HashMap;
use std::fmt::Write;

const KEYWORDS: &[&str] = &[
    "abstract", "as", "async", "await", "become", "box", "break", "const", "continue", "crate",
    "do", "dyn", "else", "enum", "extern", "false", "final", "fn", "for", "gen", "if", "impl",
    "in", "let", "loop", "macro", "match", "mod", "move", "mut", "override", "priv", "pub", "ref",
    "return", "self", "Self", "static", "struct", "super", "trait", "true", "try", "type",
    "typeof", "unsafe", "unsized", "use", "virtual", "where", "while", "yield",
];

/// Not keywords, but rustc or clippy treat them specially.
const AVOIDED: &[&str] = &["main", "drop", "foo", "baz", "quux"];

/// How many characters of a name are kept. It only keeps lines readable.
const LONGEST: usize = 48;

/// Whether Rust reserves `name`, in any edition.
pub fn is_keyword(name: &str) -> bool {
    KEYWORDS.contains(&name)
}

/// The identifiers taken in one Rust scope. Each call gives a new one.
#[derive(Clone, Default)]
pub(crate) struct Names {
    /// With each, the last number that was tried after it.
    taken: HashMap<String, usize>,
}

impl Names {
    /// A scope in which the emitter uses `reserved` itself.
    pub(crate) fn reserving(reserved: &[&str]) -> Self {
        Names { taken: reserved.iter().map(|&name| (name.to_owned(), 1)).collect() }
    }

    /// A name for a function or a variable: ASCII, in snake case.
    pub(crate) fn snake(&mut self, name: &str) -> Ident {
        let mut words = words(name);
        if is_keyword(&words) || AVOIDED.contains(&&*words) {
            words.push('_');
        }
        self.unique(words)
    }

    /// A name for a constant or a static: ASCII, in upper case.
    pub(crate) fn constant(&mut self, name: &str) -> Ident {
        self.unique(words(name).to_ascii_uppercase())
    }

    /// Names that a host writes, in the order of `names`. Each is the program's own wherever Rust
    /// allows that, so its item needs `#[allow(non_snake_case)]`.
    pub(crate) fn public(names: &[&str]) -> Vec<Ident> {
        let exact: Vec<&str> = names.iter().copied().filter(|name| is_usable(name)).collect();
        let mut scope = Names::reserving(&exact);
        let name = |name: &&str| match *name {
            name if !is_usable(name) => scope.unique(nearest_usable(name)),
            name if is_keyword(name) => Ident::new_raw(name, Span::call_site()),
            name => Ident::new(name, Span::call_site()),
        };
        names.iter().map(name).collect()
    }

    fn unique(&mut self, wanted: String) -> Ident {
        let mut name = wanted.clone();
        if let Some(mut number) = self.taken.get(&wanted).copied() {
            while self.taken.contains_key(&name) {
                number += 1;
                name = format!("{}_{number}", wanted.trim_end_matches('_'));
            }
            self.taken.insert(wanted, number);
        }
        let ident = Ident::new(&name, Span::call_site());
        self.taken.insert(name, 1);
        ident
    }
}

/// Lower-case ASCII words with single underscores between them, starting with a letter.
fn words(name: &str) -> String {
    let mut spaced = String::new();
    let mut previous = ' ';
    for character in name.chars().take(LONGEST) {
        if character.is_ascii_uppercase() && previous.is_ascii_lowercase() {
            spaced.push(' ');
        }
        match character {
            '_' | ' ' => spaced.push(' '),
            '-' if previous.is_ascii_alphanumeric() => spaced.push(' '),
            _ if character.is_ascii_alphanumeric() => spaced.push(character.to_ascii_lowercase()),
            _ => spaced += &format!(" {} ", spell(character)),
        }
        previous = character;
    }
    match spaced.split_whitespace().collect::<Vec<_>>().join("_") {
        words if words.is_empty() => "underscore".into(),
        words if words.starts_with(|first: char| first.is_ascii_digit()) => format!("n{words}"),
        words => words,
    }
}

fn spell(character: char) -> String {
    const SIGNS: &str = "!bang \"quote #hash $dollar %percent &and 'prime (open )close *star +plus \
        ,comma -minus .dot /slash :colon ;semicolon <less =equal >greater ?question @at [left \
        \\backslash ]right ^caret `tick {begin |bar }end ~tilde \nnewline \ttab \rreturn";
    let word = SIGNS.split(' ').find_map(|entry| entry.strip_prefix(character));
    word.map_or_else(|| format!("u{:x}", u32::from(character)), str::to_owned)
}

fn is_usable(name: &str) -> bool {
    name.chars().all(is_quiet)
        && name.starts_with(|first: char| !first.is_ascii_digit())
        && !["_", "crate", "self", "Self", "super"].contains(&name)
}

fn nearest_usable(name: &str) -> String {
    let mut usable = String::new();
    if name.starts_with(|first: char| first.is_ascii_digit()) {
        usable.push('_');
    }
    for character in name.chars() {
        if is_quiet(character) {
            usable.push(character);
        } else {
            let _ = write!(usable, "u{:x}", u32::from(character));
        }
    }
    if usable == name { usable + "_" } else { usable }
}

/// Whether rustc takes `character` in an identifier without a warning. Its lints on letters that
/// look like those of another script hold for a whole crate, so a module cannot turn them off.
fn is_quiet(character: char) -> bool {
    matches!(character,
        'a'..='z' | 'A'..='Z' | '0'..='9' | '_'
        | 'À'..='Ö' | 'Ø'..='ö' | 'ø'..='ď' | 'Ē'..='ĥ' | 'Ł'..='ň' | 'Ō'..='ő' | 'Ŕ'..='ť' | 'Ũ'..='ž'
        | 'ぁ'..='ん' | 'ァ'..='ヴ' | '\u{4e00}'..='\u{9fa5}' | '가'..='힣')
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn private_names_are_plain_and_distinct() {
        let mut names = Names::reserving(&["input"]);
        let wanted =
            ["input", "input_2", "moreValues", "self", "Self", "_", "42", "<+>", "a-b", "é", ""];
        let expected = "input_2 input_2_2 more_values self_ self_2 underscore n42 less_plus_greater \
                        a_b ue9 underscore_2";
        assert_eq!(wanted.map(|name| names.snake(name).to_string()).join(" "), expected);
    }

    #[test]
    fn public_names_are_kept_where_rust_allows() {
        let names = Names::public(&["self", "self_", "fn", "Up", "größe", "1st", "_", "а"]);
        let names: Vec<String> = names.iter().map(Ident::to_string).collect();
        assert_eq!(names.join(" "), "self_2 self_ r#fn Up größe _1st __ u430");
    }
}
