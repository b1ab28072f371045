//! A program as the random tests make it, and its source text.

use std::fmt::{self, Display, Formatter};

#[derive(Clone, Copy, PartialEq)]
pub enum Symbol {
    Name(&'static str),
    Literal(u8),
}

#[derive(Clone)]
pub enum Pattern {
    Symbol(Symbol),
    Any,
    Char,
    Sequence(Vec<Pattern>),
    Choice(Vec<Pattern>),
    Optional(Box<Pattern>),
    Capture(usize, Box<Pattern>),
    Star(Box<Pattern>),
    Plus(Box<Pattern>),
}

#[derive(Clone, Copy, PartialEq)]
pub enum Piece {
    Symbol(Symbol),
    Captured,
    Stdin,
    Stdout,
}

pub struct Rule {
    pub replacement: Vec<Piece>,
    pub pattern: Pattern,
    pub captures: usize,
}

pub struct Program {
    pub rules: Vec<Rule>,
    pub start: Vec<Symbol>,
}

fn joined(items: &[impl Display], separator: &str) -> String {
    items.iter().map(ToString::to_string).collect::<Vec<_>>().join(separator)
}

impl Display for Symbol {
    fn fmt(&self, formatter: &mut Formatter) -> fmt::Result {
        match self {
            Symbol::Name(name) => write!(formatter, "{name}"),
            Symbol::Literal(byte) => write!(formatter, "'{}", char::from(*byte)),
        }
    }
}

impl Display for Piece {
    fn fmt(&self, formatter: &mut Formatter) -> fmt::Result {
        match self {
            Piece::Symbol(symbol) => symbol.fmt(formatter),
            Piece::Captured => formatter.write_str("?"),
            Piece::Stdin => formatter.write_str("stdin"),
            Piece::Stdout => formatter.write_str("stdout"),
        }
    }
}

impl Display for Pattern {
    fn fmt(&self, formatter: &mut Formatter) -> fmt::Result {
        match self {
            Pattern::Symbol(symbol) => symbol.fmt(formatter),
            Pattern::Any => formatter.write_str("_"),
            Pattern::Char => formatter.write_str("char"),
            Pattern::Sequence(parts) => write!(formatter, "({})", joined(parts, " ")),
            Pattern::Choice(options) => write!(formatter, "({})", joined(options, " | ")),
            Pattern::Optional(part) => write!(formatter, "[{part}]"),
            Pattern::Capture(_, part) => write!(formatter, "{{{part}}}"),
            Pattern::Star(part) => write!(formatter, "{part}*"),
            Pattern::Plus(part) => write!(formatter, "{part}+"),
        }
    }
}

impl Display for Program {
    fn fmt(&self, formatter: &mut Formatter) -> fmt::Result {
        for rule in &self.rules {
            writeln!(formatter, "{} = {}", joined(&rule.replacement, " "), rule.pattern)?;
        }
        write!(formatter, ". {}", joined(&self.start, " "))
    }
}
