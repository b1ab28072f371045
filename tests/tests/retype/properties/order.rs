//! The type colon, against listing a type's values.

use super::types::{SMALL_CLASSES, Type};
use super::{Line, Trial};
use fastrand::Rng;

/// How many values of a type are compared.
const LISTED: usize = 120;
/// Only values up to this length are listed, which keeps the lists small.
const LONGEST_LISTED: usize = 8;
/// A type of this depth with finitely many strings has none as long as this.
const LONGEST_FINITE: usize = 64;

pub fn trial(random: &mut Rng) -> Trial {
    loop {
        let ty = Type::random(random, 3, SMALL_CLASSES);
        let mut digits = 1;
        let mut values = Vec::new();
        match longest(&ty) {
            Some(LONGEST_FINITE..) => {
                values.extend((0..=LONGEST_LISTED).flat_map(|length| of_length(&ty, length)));
            }
            Some(..=LONGEST_LISTED) => {
                values = all(&ty);
                digits += (values.len().max(2) - 1).ilog(256) as usize;
            }
            _ => {}
        }
        if values.len() > 2 {
            return listing(&ty, values, digits);
        }
    }
}

/// The length of each line is the last of the `digits` of an index.
fn listing(ty: &Type, values: Vec<String>, digits: usize) -> Trial {
    let mut lines = Vec::new();
    for (index, expected) in values.into_iter().take(LISTED).enumerate() {
        lines.push(Line { input: "é".repeat(index), expected });
    }
    let zeros = "`' ".repeat(digits - 1);
    Trial::new(&format!("<.* .*> f: <{ty}>: {zeros}"), lines)
}

/// `None` if it has no values, and a large number if they have no bound.
fn longest(ty: &Type) -> Option<usize> {
    match ty {
        Type::Character(_) | Type::Class(_) => Some(1),
        Type::Sequence(parts) => parts.iter().map(longest).sum(),
        Type::Choice(options) => options.iter().filter_map(longest).max(),
        Type::Optional(body) => longest(body).or(Some(0)),
        Type::Repeat { body, min, max } => match longest(body) {
            Some(round) => Some(round * max.unwrap_or(LONGEST_FINITE)),
            None if *min == 0 => Some(0),
            None => None,
        },
    }
}

fn product(firsts: &[String], rests: &[String]) -> Vec<String> {
    let mut pairs = Vec::new();
    for first in firsts {
        for rest in rests {
            pairs.push(format!("{first}{rest}"));
        }
    }
    pairs
}

/// The values of a type with finitely many strings.
fn all(ty: &Type) -> Vec<String> {
    match ty {
        _ if longest(ty).is_none() => Vec::new(),
        Type::Character(_) | Type::Class(_) => of_length(ty, 1),
        Type::Sequence(parts) => {
            parts.iter().fold(vec![String::new()], |values, part| product(&values, &all(part)))
        }
        Type::Choice(options) => options.iter().flat_map(all).collect(),
        Type::Optional(body) => [vec![String::new()], all(body)].concat(),
        Type::Repeat { body, min, max } => {
            let with = |rounds| all(&Type::Sequence(vec![*body.clone(); rounds]));
            (*min..=max.unwrap_or(*min)).flat_map(with).collect()
        }
    }
}

/// The first values that have `length` characters.
fn of_length(ty: &Type, length: usize) -> Vec<String> {
    let as_empty = if length == 0 { vec![String::new()] } else { Vec::new() };
    match ty {
        Type::Character(_) | Type::Class(_) if length != 1 => Vec::new(),
        Type::Character(character) => vec![character.to_string()],
        Type::Class(class) => class.characters.chars().map(String::from).collect(),
        Type::Sequence(parts) => match parts.split_first() {
            Some((first, rest)) => in_two(first, 0, &Type::Sequence(rest.to_vec()), length),
            None => as_empty,
        },
        Type::Choice(options) => {
            options.iter().flat_map(|option| of_length(option, length)).collect()
        }
        Type::Optional(body) => [as_empty, of_length(body, length)].concat(),
        Type::Repeat { min: 0, max, .. } if length == 0 || *max == Some(0) => as_empty,
        Type::Repeat { body, min: 0, .. } => in_two(body, 1, &ty.after_a_round(), length),
        Type::Repeat { body, .. } => in_two(body, 0, &ty.after_a_round(), length),
    }
}

/// The same for a `first` with at `least` so many characters, and then a `rest`.
fn in_two(first: &Type, least: usize, rest: &Type, length: usize) -> Vec<String> {
    let mut values = Vec::new();
    for own in least..=length {
        let firsts = of_length(first, own);
        if !firsts.is_empty() {
            values.extend(product(&firsts, &of_length(rest, length - own)));
        }
        if values.len() >= LISTED {
            break;
        }
    }
    values.truncate(LISTED);
    values
}
