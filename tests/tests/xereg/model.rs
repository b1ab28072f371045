//! Programs as the tests build them, and their source text.

use std::fmt::{Display, Formatter, Result};

pub struct Program {
    pub main: Pattern,
    pub functions: Vec<Function>,
}

pub struct Function {
    pub body: Pattern,
    pub has_parameter: bool,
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
    Separated {
        body: Box<Pattern>,
        separators: Vec<Pattern>,
        required: bool,
    },
    Complement(Box<Pattern>),
    Condition {
        tested: Vec<Pattern>,
        then: Box<Pattern>,
        otherwise: Box<Pattern>,
    },
    Parameter,
    Call {
        function: FunctionId,
        argument: Option<Box<Pattern>>,
    },
    Define(Group, Box<Pattern>),
    /// A definition from characters and terms.
    Modify(Group, Vec<Pattern>),
    Term {
        group: Group,
        sub_match: Option<Box<Pattern>>,
        edits: String,
    },
    AnyOrder(Group),
    Probe(Group, Box<Pattern>),
}

/// A position in [`Program::functions`].
#[derive(Clone, Copy)]
pub struct FunctionId(pub usize);

#[derive(Clone, Copy, PartialEq)]
pub enum Group {
    Named { letter: char, primes: usize },
    Latest,
}

impl Display for FunctionId {
    fn fmt(&self, formatter: &mut Formatter<'_>) -> Result {
        write!(formatter, "{}", char::from(b'F' + self.0 as u8))
    }
}

fn list(patterns: &[Pattern], between: &str) -> String {
    patterns.iter().map(Pattern::to_string).collect::<Vec<_>>().join(between)
}

impl Display for Program {
    fn fmt(&self, formatter: &mut Formatter<'_>) -> Result {
        // Every letter has to be defined somewhere.
        write!(formatter, "[U ~ ø @(a ~)(b ~)] ")?;
        for (index, Function { body, has_parameter }) in self.functions.iter().enumerate() {
            let parameter = if *has_parameter { 'p' } else { 'ø' };
            write!(formatter, "[{} ~ {parameter} @{body}] ", FunctionId(index))?;
        }
        write!(formatter, "{}", self.main)
    }
}

impl Display for Group {
    fn fmt(&self, formatter: &mut Formatter<'_>) -> Result {
        match self {
            Group::Named { letter, primes } => write!(formatter, "{letter}{}", "'".repeat(*primes)),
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
            Pattern::Separated { body, separators, required } => {
                let sign = if *required { '±' } else { '@' };
                format!("{body}({}){sign}", list(separators, " "))
            }
            Pattern::Complement(excluded) => format!("{excluded}¯"),
            Pattern::Condition { tested, then, otherwise } => {
                format!("?{}({then}|{otherwise})", list(tested, "|"))
            }
            Pattern::Parameter => "p".into(),
            Pattern::Call { function, argument: None } => function.to_string(),
            Pattern::Call { function, argument: Some(given) } => format!("{{{function}.{given}}}"),
            Pattern::Define(group, pattern) => format!("({group} ~ ({pattern}))"),
            Pattern::Modify(group, parts) => format!("({group} ~ {})", list(parts, " ")),
            Pattern::Term { group, sub_match, edits } => match sub_match {
                Some(pattern) => format!("{{{group} - {pattern}}}{edits}"),
                None if edits.is_empty() => format!("_{group}"),
                None => format!("(_{group}){edits}"),
            },
            Pattern::AnyOrder(group) => format!("/{group}"),
            Pattern::Probe(group, pattern) => format!("{{{group} ~ {pattern}}}"),
        })
    }
}
