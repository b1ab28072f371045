//! The names of groups, functions and parameters.

use crate::source::Span;
use std::fmt;

/// The name of a function, a parameter or a group. A group's includes its primes.
#[derive(Clone, Copy)]
pub(crate) struct Name<T> {
    pub(crate) value: T,
    pub(crate) span: Span,
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Group {
    Named {
        letter: char,
        primes: u32,
    },
    /// `#`
    Latest,
}

impl fmt::Display for Group {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Group::Named { letter, primes } => {
                write!(formatter, "{letter}{}", "'".repeat(primes as usize))
            }
            Group::Latest => formatter.write_str("#"),
        }
    }
}

/// A function that a program has unless it defines that name itself.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Predefined {
    /// `·`, which is `.+`.
    OneOrMore,
    /// `÷`, which is `.*`.
    ZeroOrMore,
}

impl Predefined {
    pub(crate) fn named(name: char) -> Option<Self> {
        match name {
            '·' => Some(Predefined::OneOrMore),
            '÷' => Some(Predefined::ZeroOrMore),
            _ => None,
        }
    }
}
