//! Redivider as its definition reads, on trees that a test makes.

use regex::Regex;
use std::fmt;

/// The position of a parser in its program. It is written `p0`, `p1` and so on.
#[derive(Clone, Copy)]
pub struct ParserId(pub usize);

/// How many variables are in scope before this one. It is written `v0`, `v1` and so on.
#[derive(Clone, Copy)]
pub struct VariableId(pub usize);

pub struct Parser {
    pub arity: usize,
    pub body: Expr,
}

pub enum Expr {
    Text(&'static str),
    Regex { written: &'static str, anchored: Regex },
    Variable(VariableId),
    Call(ParserId, Vec<Expr>),
    Choice(Vec<Expr>),
    Concatenation(Vec<Expr>),
    Block { lines: Vec<Line>, last: Box<Expr> },
    Within { parser: Box<Expr>, input: Box<Expr> },
}

pub struct Line {
    pub variable: Option<VariableId>,
    pub expr: Expr,
}

#[derive(Debug, PartialEq)]
pub enum Stop {
    Soft,
    /// With the length of the input that was left.
    Hard(usize),
    OutOfFuel,
}

pub struct Evaluator<'a> {
    pub parsers: &'a [Parser],
    pub fuel: usize,
}

/// A result, and the rest of the input.
type Outcome<'i> = Result<(String, &'i str), Stop>;

impl Evaluator<'_> {
    pub fn run<'i>(&mut self, expr: &Expr, scope: &[String], input: &'i str) -> Outcome<'i> {
        // Long texts cost more, so that one that doubles in each round soon ends the run.
        let bytes = input.len() + scope.iter().map(String::len).sum::<usize>();
        self.fuel = self.fuel.checked_sub(1 + bytes / 100).ok_or(Stop::OutOfFuel)?;
        match expr {
            Expr::Text(text) => Ok((text.to_string(), input)),
            Expr::Variable(variable) => Ok((scope[variable.0].clone(), input)),
            Expr::Regex { anchored, .. } => {
                let end = anchored.find(input).ok_or(Stop::Soft)?.end();
                Ok((input[..end].into(), &input[end..]))
            }
            Expr::Choice(alternatives) => {
                for alternative in alternatives {
                    let outcome = self.run(alternative, scope, input);
                    if outcome != Err(Stop::Soft) {
                        return outcome;
                    }
                }
                Err(Stop::Soft)
            }
            Expr::Concatenation(parts) => {
                let (values, rest) = self.in_turn(parts, scope, input)?;
                Ok((values.concat(), rest))
            }
            Expr::Call(parser, arguments) => {
                let (values, rest) = self.in_turn(arguments, scope, input)?;
                self.step(arguments.len(), &self.parsers[parser.0].body, &values, rest)
            }
            Expr::Block { lines, last } => self.block(lines, last, scope, input),
            Expr::Within { parser, input: source } => {
                let (text, rest) = self.run(source, scope, input)?;
                match self.run(parser, scope, &text) {
                    Ok((result, _)) => Ok((result, rest)),
                    Err(Stop::OutOfFuel) => Err(Stop::OutOfFuel),
                    Err(Stop::Soft | Stop::Hard(_)) => Err(Stop::Hard(input.len())),
                }
            }
        }
    }

    fn block<'i>(
        &mut self,
        lines: &[Line],
        last: &Expr,
        scope: &[String],
        mut input: &'i str,
    ) -> Outcome<'i> {
        let mut scope = scope.to_vec();
        for (position, line) in lines.iter().enumerate() {
            let (value, rest) = self.step(position, &line.expr, &scope, input)?;
            input = rest;
            if line.variable.is_some() {
                scope.push(value);
            }
        }
        self.step(lines.len(), last, &scope, input)
    }

    /// Only the step at position 0 can fail softly.
    fn step<'i>(
        &mut self,
        position: usize,
        expr: &Expr,
        scope: &[String],
        input: &'i str,
    ) -> Outcome<'i> {
        match self.run(expr, scope, input) {
            Err(Stop::Soft) if position > 0 => Err(Stop::Hard(input.len())),
            outcome => outcome,
        }
    }

    fn in_turn<'i>(
        &mut self,
        parts: &[Expr],
        scope: &[String],
        mut input: &'i str,
    ) -> Result<(Vec<String>, &'i str), Stop> {
        let mut values = Vec::new();
        for (position, part) in parts.iter().enumerate() {
            let (value, rest) = self.step(position, part, scope, input)?;
            values.push(value);
            input = rest;
        }
        Ok((values, input))
    }
}

/// The text of a program.
pub fn source(parsers: &[Parser]) -> String {
    let mut source = String::new();
    for (index, Parser { arity, body }) in parsers.iter().enumerate() {
        let parameters: Vec<String> = (0..*arity).map(|index| format!("v{index}")).collect();
        source += &format!("p{index}({}): {body}.\n", parameters.join(", "));
    }
    source
}

fn join(parts: &[Expr], separator: &str) -> String {
    let parts: Vec<String> = parts.iter().map(Expr::to_string).collect();
    parts.join(separator)
}

impl fmt::Display for Expr {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Expr::Text(text) => write!(f, "{text:?}"),
            Expr::Regex { written, .. } => write!(f, "/{written}/"),
            Expr::Variable(variable) => write!(f, "v{}", variable.0),
            Expr::Call(parser, arguments) => write!(f, "p{}({})", parser.0, join(arguments, ", ")),
            Expr::Choice(alternatives) => write!(f, "({})", join(alternatives, " | ")),
            Expr::Concatenation(parts) => write!(f, "({})", join(parts, " + ")),
            Expr::Within { parser, input } => write!(f, "{parser}[{input}]"),
            Expr::Block { lines, last } => {
                write!(f, "{{ ")?;
                for line in lines {
                    if let Some(variable) = line.variable {
                        write!(f, "v{}: ", variable.0)?;
                    }
                    write!(f, "{}; ", line.expr)?;
                }
                write!(f, "{last} }}")
            }
        }
    }
}
