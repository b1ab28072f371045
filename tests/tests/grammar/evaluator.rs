//! The language by its definition: every rule searches the whole sequence, by plain backtracking.

use std::cell::Cell;
use std::fmt::{self, Display, Formatter};
use std::ops::Range;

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

pub struct Run {
    pub output: Vec<u8>,
    pub sequence: Vec<Symbol>,
    pub steps: usize,
    pub has_ended: bool,
}

type Captures = [Range<usize>];
type Match = (usize, Vec<Range<usize>>);
type Then<'a> = &'a dyn Fn(usize, &Captures) -> Option<Match>;

struct Search<'a> {
    text: &'a [Symbol],
    fuel: &'a Cell<usize>,
}

impl Search<'_> {
    fn run(&self, pattern: &Pattern, at: usize, held: &Captures, then: Then) -> Option<Match> {
        self.fuel.set(self.fuel.get().checked_sub(1)?);
        let one = |fits: &dyn Fn(Symbol) -> bool| {
            self.text.get(at).filter(|&&symbol| fits(symbol)).and_then(|_| then(at + 1, held))
        };
        match pattern {
            Pattern::Symbol(wanted) => one(&|symbol| symbol == *wanted),
            Pattern::Any => one(&|_| true),
            Pattern::Char => one(&|symbol| matches!(symbol, Symbol::Literal(_))),
            Pattern::Sequence(parts) => self.sequence(parts, at, held, then),
            Pattern::Choice(options) => {
                options.iter().find_map(|part| self.run(part, at, held, then))
            }
            Pattern::Optional(part) => self.run(part, at, held, then).or_else(|| then(at, held)),
            Pattern::Capture(number, part) => self.run(part, at, held, &|end, held| {
                let mut held = held.to_vec();
                held[*number] = at..end;
                then(end, &held)
            }),
            Pattern::Star(part) => self.rounds(part, at, held, then),
            Pattern::Plus(part) => {
                self.run(part, at, held, &|at, held| self.rounds(part, at, held, then))
            }
        }
    }

    fn sequence(&self, parts: &[Pattern], at: usize, held: &Captures, then: Then) -> Option<Match> {
        let Some((first, rest)) = parts.split_first() else { return then(at, held) };
        self.run(first, at, held, &|at, held| self.sequence(rest, at, held, then))
    }

    fn rounds(&self, part: &Pattern, at: usize, held: &Captures, then: Then) -> Option<Match> {
        let again =
            |end, held: &Captures| (end > at).then(|| self.rounds(part, end, held, then))?;
        self.run(part, at, held, &again).or_else(|| then(at, held))
    }

    fn all(&self, rule: &Rule) -> Vec<(usize, Match)> {
        let (mut matches, mut start) = (Vec::new(), 0);
        let unset = vec![0..0; rule.captures];
        while start < self.text.len() {
            let accept = |end, held: &Captures| (end > start).then(|| (end, held.to_vec()));
            let found = self.run(&rule.pattern, start, &unset, &accept);
            let next = found.as_ref().map_or(start + 1, |found| found.0);
            matches.extend(found.map(|found| (start, found)));
            start = next;
        }
        matches
    }
}

impl Program {
    /// Runs until no rule matches, or stops between two steps when `fuel` is used up or the
    /// sequence is long. `None` if that happens within a search.
    pub fn run(&self, mut input: &[u8], most_steps: usize, fuel: usize) -> Option<Run> {
        const LONGEST: usize = 4000;
        let mut run =
            Run { output: Vec::new(), sequence: self.start.clone(), steps: 0, has_ended: false };
        let fuel_left = Cell::new(2 * fuel);
        while !std::mem::replace(&mut run.has_ended, true) {
            for rule in &self.rules {
                let matches = Search { text: &run.sequence, fuel: &fuel_left }.all(rule);
                if fuel_left.get() == 0 {
                    return None;
                }
                if matches.is_empty() {
                    continue;
                }
                run.has_ended = false;
                if run.steps == most_steps || fuel_left.get() < fuel || run.sequence.len() > LONGEST
                {
                    return Some(run);
                }
                run.step(rule, &matches, &mut input);
            }
        }
        Some(run)
    }
}

impl Run {
    fn step(&mut self, rule: &Rule, matches: &[(usize, Match)], input: &mut &[u8]) {
        let old = std::mem::take(&mut self.sequence);
        let read = rule.replacement.contains(&Piece::Stdin).then(|| input.split_off_first());
        let mut copied = 0;
        for (start, (end, held)) in matches {
            let (mut new, mut captures) = (Vec::new(), held.iter().cycle());
            for piece in &rule.replacement {
                match piece {
                    Piece::Symbol(symbol) => new.push(*symbol),
                    Piece::Captured => new.extend(&old[captures.next().unwrap().clone()]),
                    Piece::Stdin => new.extend(read.flatten().map(|&byte| Symbol::Literal(byte))),
                    Piece::Stdout => self.output.extend(old[*start..*end].iter().filter_map(byte)),
                }
            }
            self.sequence.extend(&old[copied..*start]);
            self.sequence.extend(if read == Some(None) { vec![Symbol::Name("eof")] } else { new });
            copied = *end;
        }
        self.sequence.extend(&old[copied..]);
        self.steps += 1;
    }

    /// The line of `--dump`, for literals that need no escape.
    pub fn dump(&self) -> String {
        let items = self.sequence.chunk_by(|first, second| byte(first).and(byte(second)).is_some());
        let item = |symbols: &[Symbol]| match symbols[0] {
            Symbol::Name(name) => format!(" {name}"),
            _ => {
                format!(" {:?}", String::from_iter(symbols.iter().filter_map(byte).map(char::from)))
            }
        };
        "final:".to_owned() + &items.map(item).collect::<String>()
    }
}

fn byte(symbol: &Symbol) -> Option<u8> {
    if let Symbol::Literal(byte) = *symbol { Some(byte) } else { None }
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
