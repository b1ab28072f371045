//! Programs as the tests build them, and their source text.

use std::fmt::{Display, Formatter, Result};

pub struct Program {
    pub main: Pattern,
    /// Each body, and whether it has a parameter.
    pub functions: Vec<(Pattern, bool)>,
}

pub enum Pattern {
    Char(char),
    Any,
    Start,
    End,
    Stop,
    Sequence(Vec<Pattern>),
    Choice(Vec<Pattern>),
    Star(Box<Pattern>),
    Plus(Box<Pattern>),
    /// The body, the separators, and whether one round is required.
    Separated(Box<Pattern>, Vec<Pattern>, bool),
    Complement(Box<Pattern>),
    Condition(Vec<Pattern>, Box<Pattern>, Box<Pattern>),
    Parameter,
    Call(usize, Option<Box<Pattern>>),
    Define(Group, Box<Pattern>),
    /// A definition from characters and terms.
    Modify(Group, Vec<Pattern>),
    /// A group, the pattern of a sub-match on it, and the operators after that.
    Term(Group, Option<Box<Pattern>>, String),
    AnyOrder(Group),
    Probe(Group, Box<Pattern>),
}

#[derive(Clone, Copy, PartialEq)]
pub enum Group {
    Named(char, usize),
    Latest,
}

fn function_name(index: usize) -> char {
    (b'F' + index as u8) as char
}

fn list(patterns: &[Pattern], between: &str) -> String {
    patterns.iter().map(Pattern::to_string).collect::<Vec<_>>().join(between)
}

impl Display for Program {
    fn fmt(&self, formatter: &mut Formatter<'_>) -> Result {
        // Every letter has to be defined somewhere.
        write!(formatter, "[U ~ ø @(a ~)(b ~)] ")?;
        for (index, (body, has_parameter)) in self.functions.iter().enumerate() {
            let parameter = if *has_parameter { 'p' } else { 'ø' };
            write!(formatter, "[{} ~ {parameter} @{body}] ", function_name(index))?;
        }
        write!(formatter, "{}", self.main)
    }
}

impl Display for Group {
    fn fmt(&self, formatter: &mut Formatter<'_>) -> Result {
        match self {
            Group::Named(letter, primes) => write!(formatter, "{letter}{}", "'".repeat(*primes)),
            Group::Latest => write!(formatter, "#"),
        }
    }
}

impl Display for Pattern {
    fn fmt(&self, formatter: &mut Formatter<'_>) -> Result {
        formatter.write_str(&match self {
            Pattern::Char(character) => character.to_string(),
            Pattern::Any => ".".into(),
            Pattern::Start => "<".into(),
            Pattern::End => "$".into(),
            Pattern::Stop => "≠".into(),
            Pattern::Sequence(items) => format!("({})", list(items, " ")),
            Pattern::Choice(options) => format!("({})", list(options, "|")),
            Pattern::Star(body) => format!("{body}*"),
            Pattern::Plus(body) => format!("{body}+"),
            Pattern::Separated(body, separators, required) => {
                format!("{body}({}){}", list(separators, " "), if *required { '±' } else { '@' })
            }
            Pattern::Complement(excluded) => format!("{excluded}¯"),
            Pattern::Condition(last, yes, no) => format!("?{}({yes}|{no})", list(last, "|")),
            Pattern::Parameter => "p".into(),
            Pattern::Call(index, None) => function_name(*index).into(),
            Pattern::Call(index, Some(argument)) => {
                format!("{{{}.{argument}}}", function_name(*index))
            }
            Pattern::Define(group, pattern) => format!("({group} ~ ({pattern}))"),
            Pattern::Modify(group, parts) => format!("({group} ~ {})", list(parts, " ")),
            Pattern::Term(group, None, edits) if edits.is_empty() => format!("_{group}"),
            Pattern::Term(group, None, edits) => format!("(_{group}){edits}"),
            Pattern::Term(group, Some(pattern), edits) => format!("{{{group} - {pattern}}}{edits}"),
            Pattern::AnyOrder(group) => format!("/{group}"),
            Pattern::Probe(group, pattern) => format!("{{{group} ~ {pattern}}}"),
        })
    }
}
