//! Random string types, and matching by trying every way.

use super::pick;
use fastrand::Rng;
use std::fmt;

/// One of them takes two bytes. No type tells the characters outside it from `c`.
pub const ALPHABET: [char; 4] = ['a', 'b', 'é', 'c'];

#[derive(Clone)]
pub enum Type {
    Character(char),
    /// Its source, and its characters within the alphabet.
    Class(&'static str, &'static str),
    Sequence(Vec<Type>),
    Choice(Vec<Type>),
    Optional(Box<Type>),
    Repeat(Box<Type>, usize, Option<usize>),
}

/// Classes that have no characters outside the alphabet.
pub const SMALL_CLASSES: &[(&str, &str)] =
    &[("a-b", "ab"), ("b-b", "b"), (r"[^\0-\x60 c-\xe8 \xea-\U10ffff]", "abé")];
pub const CLASSES: &[(&str, &str)] =
    &[("a-b", "ab"), (".", "abéc"), (".", "abéc"), ("[^a]", "béc"), ("[^.]", "")];

impl Type {
    pub fn random(
        random: &mut Rng,
        depth: usize,
        classes: &[(&'static str, &'static str)],
    ) -> Type {
        let kind = if depth == 0 { random.u8(..3) } else { random.u8(1..12) };
        let length = pick(random, &[0, 1, 2, 2, 2, 2, 2, 3, 3, 3]);
        let mut inner = || Type::random(random, depth - 1, classes);
        match kind {
            0 | 1 => Type::Character(pick(random, &['a', 'a', 'b', 'é'])),
            2 => {
                let (source, characters) = pick(random, classes);
                Type::Class(source, characters)
            }
            3..=5 => Type::Sequence((0..length).map(|_| inner()).collect()),
            6 | 7 => Type::Choice((0..length).map(|_| inner()).collect()),
            8 => Type::Optional(Box::new(inner())),
            _ => inner().repeated(random),
        }
    }

    pub fn repeated(self, random: &mut Rng) -> Type {
        let min = pick(random, &[0, 0, 0, 1, 1, 2]);
        Type::Repeat(
            Box::new(self),
            min,
            pick(random, &[None, None, None, Some(min), Some(min + 2)]),
        )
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
        let all: Vec<&str> = match self {
            Type::Character(character) => text.strip_prefix(*character).into_iter().collect(),
            Type::Class(_, characters) => {
                text.strip_prefix(|next| characters.contains(next)).into_iter().collect()
            }
            Type::Sequence(parts) => parts.iter().fold(vec![text], |rests, part| {
                rests.into_iter().flat_map(|rest| part.rests(rest)).collect()
            }),
            Type::Choice(options) => options.iter().flat_map(|option| option.rests(text)).collect(),
            Type::Optional(body) => Type::Repeat(body.clone(), 0, Some(1)).rests(text),
            Type::Repeat(_, _, Some(0)) => vec![text],
            Type::Repeat(body, min, _) => {
                let rounds =
                    body.rests(text).into_iter().filter(|rest| *min > 0 || rest.len() < text.len());
                let later = self.after_a_round();
                rounds
                    .flat_map(|rest| later.rests(rest))
                    .chain((*min == 0).then_some(text))
                    .collect()
            }
        };
        let mut seen = std::collections::HashSet::new();
        all.into_iter().filter(|rest| seen.insert(rest.len())).collect()
    }

    pub fn after_a_round(&self) -> Type {
        let Type::Repeat(body, min, max) = self else { panic!("only a repetition has rounds") };
        Type::Repeat(body.clone(), min.saturating_sub(1), max.map(|max| max - 1))
    }
}

impl fmt::Display for Type {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let list = |types: &[Type]| types.iter().map(Type::to_string).collect::<Vec<_>>().join(" ");
        match self {
            Type::Character(character) => write!(out, "{character}"),
            Type::Class(source, _) => write!(out, "{source}"),
            Type::Sequence(parts) => write!(out, "({})", list(parts)),
            Type::Choice(options) => write!(out, "[{}]", list(options)),
            Type::Optional(body) => write!(out, "{body}?"),
            Type::Repeat(body, min, None) => write!(out, "{body}{{{min},}}"),
            Type::Repeat(body, min, Some(max)) => write!(out, "{body}{{{min},{max}}}"),
        }
    }
}

/// Every string of up to `longest` characters of the alphabet, shortest first.
pub fn strings(longest: usize) -> Vec<String> {
    let longer = |strings: &Vec<String>| {
        Some(strings.iter().flat_map(|text| ALPHABET.map(|next| format!("{text}{next}"))).collect())
    };
    std::iter::successors(Some(vec![String::new()]), longer).take(longest + 1).flatten().collect()
}
