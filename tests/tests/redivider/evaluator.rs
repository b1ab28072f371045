//! Redivider as its definition reads, on trees that a test makes.

use regex::Regex;
use std::fmt;

pub enum Expr {
    Text(&'static str),
    Regex(&'static str, Regex),
    Variable(usize),
    Call(usize, Vec<Expr>),
    Choice(Vec<Expr>),
    Concatenation(Vec<Expr>),
    /// The variable of a line is numbered by how many are in scope before it.
    Block(Vec<(Option<usize>, Expr)>, Box<Expr>),
    Within(Box<Expr>, Box<Expr>),
}

#[derive(Debug, PartialEq)]
pub enum Stop {
    Soft,
    /// With the length of the input that was left.
    Hard(usize),
    OutOfFuel,
}

pub struct Evaluator<'a> {
    pub bodies: &'a [Expr],
    pub fuel: usize,
}

type Outcome<'i> = Result<(String, &'i str), Stop>;

impl Evaluator<'_> {
    pub fn run<'i>(&mut self, expr: &Expr, scope: &[String], input: &'i str) -> Outcome<'i> {
        let cost = 1 + scope.iter().map(String::len).sum::<usize>() / 100 + input.len() / 100;
        self.fuel = self.fuel.checked_sub(cost).ok_or(Stop::OutOfFuel)?;
        match expr {
            Expr::Text(text) => Ok((text.to_string(), input)),
            Expr::Variable(index) => Ok((scope[*index].clone(), input)),
            Expr::Regex(_, regex) => {
                let end = regex.find(input).ok_or(Stop::Soft)?.end();
                Ok((input[..end].into(), &input[end..]))
            }
            Expr::Choice(options) => {
                let mut outcomes = options.iter().map(|option| self.run(option, scope, input));
                outcomes.find(|outcome| *outcome != Err(Stop::Soft)).unwrap_or(Err(Stop::Soft))
            }
            Expr::Concatenation(parts) => {
                self.all(parts, scope, input).map(|(all, rest)| (all.concat(), rest))
            }
            Expr::Call(parser, arguments) => {
                let (values, rest) = self.all(arguments, scope, input)?;
                self.line(arguments.len(), &self.bodies[*parser], &values, rest)
            }
            Expr::Block(lines, last) => {
                let (mut scope, mut rest) = (scope.to_vec(), input);
                for (index, (variable, expr)) in lines.iter().enumerate() {
                    let value;
                    (value, rest) = self.line(index, expr, &scope, rest)?;
                    scope.extend(variable.map(|_| value));
                }
                self.line(lines.len(), last, &scope, rest)
            }
            Expr::Within(parser, source) => {
                let (text, rest) = self.run(source, scope, input)?;
                match self.run(parser, scope, &text) {
                    Ok((result, _)) => Ok((result, rest)),
                    Err(Stop::OutOfFuel) => Err(Stop::OutOfFuel),
                    Err(_) => Err(Stop::Hard(input.len())),
                }
            }
        }
    }

    fn line<'i>(
        &mut self,
        index: usize,
        expr: &Expr,
        scope: &[String],
        input: &'i str,
    ) -> Outcome<'i> {
        match self.run(expr, scope, input) {
            Err(Stop::Soft) if index > 0 => Err(Stop::Hard(input.len())),
            outcome => outcome,
        }
    }

    fn all<'i>(
        &mut self,
        parts: &[Expr],
        scope: &[String],
        mut input: &'i str,
    ) -> Result<(Vec<String>, &'i str), Stop> {
        let mut values = Vec::new();
        for (index, part) in parts.iter().enumerate() {
            let (value, rest) = self.line(index, part, scope, input)?;
            values.push(value);
            input = rest;
        }
        Ok((values, input))
    }
}

impl fmt::Display for Expr {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let join = |parts: &[Expr], separator| {
            parts.iter().map(Expr::to_string).collect::<Vec<_>>().join(separator)
        };
        match self {
            Expr::Text(text) => write!(f, "{text:?}"),
            Expr::Regex(text, _) => write!(f, "/{text}/"),
            Expr::Variable(index) => write!(f, "v{index}"),
            Expr::Call(parser, arguments) => write!(f, "p{parser}({})", join(arguments, ", ")),
            Expr::Choice(options) => write!(f, "({})", join(options, " | ")),
            Expr::Concatenation(parts) => write!(f, "({})", join(parts, " + ")),
            Expr::Within(parser, source) => write!(f, "{parser}[{source}]"),
            Expr::Block(lines, last) => {
                write!(f, "{{ ")?;
                for (variable, expr) in lines {
                    write!(
                        f,
                        "{}{expr}; ",
                        variable.map(|index| format!("v{index}: ")).unwrap_or_default()
                    )?;
                }
                write!(f, "{last} }}")
            }
        }
    }
}
