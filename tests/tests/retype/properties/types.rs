//! Random string types, and matching by trying every way.

use super::pick;
use fastrand::Rng;
use std::collections::HashSet;
use std::fmt;

/// One of them takes two bytes. No type tells the characters outside it from `c`.
pub const ALPHABET: [char; 4] = ['a', 'b', 'é', 'c'];

#[derive(Clone)]
pub enum Type {
    Character(char),
    Class(Class),
    Sequence(Vec<Type>),
    Choice(Vec<Type>),
    Optional(Box<Type>),
    Repeat { body: Box<Type>, min: usize, max: Option<usize> },
}

#[derive(Clone)]
pub struct Class {
    source: &'static str,
    /// Those within the alphabet.
    pub characters: &'static str,
}

/// Classes that have no characters outside the alphabet.
pub const SMALL_CLASSES: &[Class] = &[
    Class { source: "a-b", characters: "ab" },
    Class { source: "b-b", characters: "b" },
    Class { source: r"[^\0-\x60 c-\xe8 \xea-\U10ffff]", characters: "abé" },
];
pub const CLASSES: &[Class] = &[
    Class { source: "a-b", characters: "ab" },
    Class { source: ".", characters: "abéc" },
    Class { source: ".", characters: "abéc" },
    Class { source: "[^a]", characters: "béc" },
    Class { source: "[^.]", characters: "" },
];

impl Type {
    pub fn random(random: &mut Rng, depth: usize, classes: &[Class]) -> Type {
        let kind = if depth == 0 { random.u8(..3) } else { random.u8(1..12) };
        let length = pick(random, &[0, 1, 2, 2, 2, 2, 2, 3, 3, 3]);
        let mut inner = || Type::random(random, depth - 1, classes);
        match kind {
            0 | 1 => Type::Character(pick(random, &['a', 'a', 'b', 'é'])),
            2 => Type::Class(pick(random, classes)),
            3..=5 => Type::Sequence((0..length).map(|_| inner()).collect()),
            6 | 7 => Type::Choice((0..length).map(|_| inner()).collect()),
            8 => Type::Optional(Box::new(inner())),
            _ => inner().repeated(random),
        }
    }

    pub fn repeated(self, random: &mut Rng) -> Type {
        let min = pick(random, &[0, 0, 0, 1, 1, 2]);
        let max = pick(random, &[None, None, None, Some(min), Some(min + 2)]);
        Type::Repeat { body: Box::new(self), min, max }
    }

    pub fn is_constant(&self) -> bool {
        match self {
            Type::Sequence(parts) => parts.iter().all(Type::is_constant),
            other => matches!(other, Type::Character(_)),
        }
    }

    pub fn has(&self, text: &str) -> bool {
        self.rests(text).contains(&"")
    }

    /// What each match at the start of `text` leaves, the most preferred first.
    pub fn rests<'a>(&self, text: &'a str) -> Vec<&'a str> {
        let mut rests = Vec::new();
        match self {
            Type::Character(character) => rests = Vec::from_iter(text.strip_prefix(*character)),
            Type::Class(class) => {
                rests = Vec::from_iter(text.strip_prefix(|next| class.characters.contains(next)));
            }
            Type::Sequence(parts) => {
                rests.push(text);
                for part in parts {
                    rests = rests.into_iter().flat_map(|rest| part.rests(rest)).collect();
                }
            }
            Type::Choice(options) => {
                for option in options {
                    rests.extend(option.rests(text));
                }
            }
            Type::Optional(body) => {
                rests = Type::Repeat { body: body.clone(), min: 0, max: Some(1) }.rests(text);
            }
            Type::Repeat { max: Some(0), .. } => rests.push(text),
            Type::Repeat { body, min, .. } => {
                let later = self.after_a_round();
                for rest in body.rests(text) {
                    if *min > 0 || rest.len() < text.len() {
                        rests.extend(later.rests(rest));
                    }
                }
                if *min == 0 {
                    rests.push(text);
                }
            }
        }
        without_repeats(rests)
    }

    pub fn after_a_round(&self) -> Type {
        let Type::Repeat { body, min, max } = self else { panic!("only a repetition has rounds") };
        Type::Repeat { body: body.clone(), min: min.saturating_sub(1), max: max.map(|max| max - 1) }
    }
}

/// `rests` are the ends of one text, so their lengths tell them apart.
fn without_repeats(rests: Vec<&str>) -> Vec<&str> {
    let mut lengths = HashSet::new();
    let mut distinct = Vec::new();
    for rest in rests {
        if lengths.insert(rest.len()) {
            distinct.push(rest);
        }
    }
    distinct
}

impl fmt::Display for Type {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let list = |types: &[Type]| types.iter().map(Type::to_string).collect::<Vec<_>>().join(" ");
        match self {
            Type::Character(character) => write!(out, "{character}"),
            Type::Class(class) => write!(out, "{}", class.source),
            Type::Sequence(parts) => write!(out, "({})", list(parts)),
            Type::Choice(options) => write!(out, "[{}]", list(options)),
            Type::Optional(body) => write!(out, "{body}?"),
            Type::Repeat { body, min, max: None } => write!(out, "{body}{{{min},}}"),
            Type::Repeat { body, min, max: Some(max) } => write!(out, "{body}{{{min},{max}}}"),
        }
    }
}

/// Every string of up to `longest` characters of the alphabet, shortest first.
pub fn strings(longest: usize) -> Vec<String> {
    let mut strings = vec![String::new()];
    let mut next = 0;
    while strings[next].chars().count() < longest {
        let longer = ALPHABET.map(|last| format!("{}{last}", strings[next]));
        strings.extend(longer);
        next += 1;
    }
    strings
}
