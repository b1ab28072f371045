//! The type colon, against listing a type's values.

use super::Trial;
use super::types::{SMALL_CLASSES, Type};
use fastrand::Rng;

const LISTED: usize = 120;
/// A type of this depth with finitely many strings has none longer than this.
const LONGEST_FINITE: usize = 64;

pub fn trial(random: &mut Rng) -> Trial {
    let (ty, values, digits) = loop {
        let ty = Type::random(random, 3, SMALL_CLASSES);
        let (values, digits) = match longest(&ty) {
            Some(LONGEST_FINITE..) => {
                ((0..9).flat_map(|length| of_length(&ty, length)).take(LISTED).collect(), 1)
            }
            Some(..=8) => {
                let values = all(&ty);
                let digits = (values.len().max(2) - 1).ilog(256) as usize + 1;
                (values, digits)
            }
            _ => continue,
        };
        if values.len() > 2 {
            break (ty, values, digits);
        }
    };
    let lines = values
        .into_iter()
        .take(LISTED)
        .enumerate()
        .map(|(index, value)| ("é".repeat(index), value));
    Trial::new(&format!("<.* .*> f: <{ty}>: {}", "`' ".repeat(digits - 1)), lines.collect())
}

/// `None` if it has no values, and a large number if they have no bound.
fn longest(ty: &Type) -> Option<usize> {
    match ty {
        Type::Character(_) | Type::Class(..) => Some(1),
        Type::Sequence(parts) => parts.iter().map(longest).sum(),
        Type::Choice(options) => options.iter().filter_map(longest).max(),
        Type::Optional(body) => longest(body).or(Some(0)),
        Type::Repeat(body, min, max) => {
            longest(body).map(|round| round * max.unwrap_or(1000)).or((*min == 0).then_some(0))
        }
    }
}

fn product(firsts: &[String], rests: &[String]) -> Vec<String> {
    let pairs =
        firsts.iter().flat_map(|first| rests.iter().map(move |rest| format!("{first}{rest}")));
    pairs.collect()
}

/// The values of a type with finitely many strings.
fn all(ty: &Type) -> Vec<String> {
    match ty {
        _ if longest(ty).is_none() => Vec::new(),
        Type::Character(_) | Type::Class(..) => of_length(ty, 1),
        Type::Sequence(parts) => {
            parts.iter().fold(vec![String::new()], |values, part| product(&values, &all(part)))
        }
        Type::Choice(options) => options.iter().flat_map(all).collect(),
        Type::Optional(body) => [vec![String::new()], all(body)].concat(),
        Type::Repeat(body, min, max) => (*min..=max.unwrap_or(*min))
            .flat_map(|rounds| all(&Type::Sequence(vec![*body.clone(); rounds])))
            .collect(),
    }
}

/// The first values that have `length` characters.
fn of_length(ty: &Type, length: usize) -> Vec<String> {
    let then = |first: &Type, rest: Type, least: usize| {
        let ways = (least..=length).map(|own| (of_length(first, own), length - own));
        let ways = ways.filter(|(firsts, _)| !firsts.is_empty());
        ways.flat_map(|(firsts, left)| product(&firsts, &of_length(&rest, left)))
            .take(LISTED)
            .collect()
    };
    let empty = || vec![String::new(); usize::from(length == 0)];
    match ty {
        Type::Character(_) | Type::Class(..) if length != 1 => Vec::new(),
        Type::Character(character) => vec![character.to_string()],
        Type::Class(_, characters) => characters.chars().map(String::from).collect(),
        Type::Sequence(parts) if parts.is_empty() => empty(),
        Type::Sequence(parts) => then(&parts[0], Type::Sequence(parts[1..].to_vec()), 0),
        Type::Choice(options) => {
            options.iter().flat_map(|option| of_length(option, length)).collect()
        }
        Type::Optional(body) => [empty(), of_length(body, length)].concat(),
        Type::Repeat(_, 0, max) if length == 0 || *max == Some(0) => empty(),
        Type::Repeat(body, min, _) => then(body, ty.after_a_round(), usize::from(*min == 0)),
    }
}
