//! The language by its definition: every rule searches the whole sequence, by plain backtracking.

use crate::model::{Pattern, Piece, Program, Rule, Symbol};
use std::cell::Cell;
use std::ops::Range;

/// A run stops at a sequence of more symbols, since the search recurses once for each.
const LONGEST_SEQUENCE: usize = 4000;

pub struct Run {
    pub output: Vec<u8>,
    pub sequence: Vec<Symbol>,
    pub steps: usize,
    pub has_ended: bool,
}

type Captures = [Range<usize>];

struct Match {
    range: Range<usize>,
    captures: Vec<Range<usize>>,
}

/// What has to match after a part, from the position and with the captures that it leaves.
type Then<'a> = &'a dyn Fn(usize, &Captures) -> Option<Match>;

struct Search<'a> {
    text: &'a [Symbol],
    /// How many more parts may be tried. At 0 the result means nothing.
    fuel: &'a Cell<usize>,
}

impl Search<'_> {
    fn run(&self, pattern: &Pattern, at: usize, held: &Captures, then: Then) -> Option<Match> {
        self.fuel.set(self.fuel.get().checked_sub(1)?);
        let take_if = |fits: bool| if fits { then(at + 1, held) } else { None };
        let next = self.text.get(at);
        match pattern {
            Pattern::Symbol(wanted) => take_if(next == Some(wanted)),
            Pattern::Any => take_if(next.is_some()),
            Pattern::Char => take_if(matches!(next, Some(Symbol::Literal(_)))),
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
        let again = |end, held: &Captures| {
            if end > at { self.rounds(part, end, held, then) } else { None }
        };
        self.run(part, at, held, &again).or_else(|| then(at, held))
    }

    fn all(&self, rule: &Rule) -> Vec<Match> {
        let unset = vec![0..0; rule.captures];
        let mut matches = Vec::new();
        let mut start = 0;
        while start < self.text.len() {
            let accept = |end, held: &Captures| {
                (end > start).then(|| Match { range: start..end, captures: held.to_vec() })
            };
            match self.run(&rule.pattern, start, &unset, &accept) {
                Some(found) => {
                    start = found.range.end;
                    matches.push(found);
                }
                None => start += 1,
            }
        }
        matches
    }
}

/// Runs until no rule matches, or stops between two steps when `fuel` is used up or the sequence is
/// long. `None` if a single search takes as much fuel again.
pub fn evaluate(
    program: &Program,
    mut input: &[u8],
    most_steps: usize,
    fuel: usize,
) -> Option<Run> {
    let sequence = program.start.clone();
    let mut run = Run { output: Vec::new(), sequence, steps: 0, has_ended: false };
    let fuel_left = Cell::new(2 * fuel);
    while !run.has_ended {
        let steps_before = run.steps;
        for rule in &program.rules {
            let matches = Search { text: &run.sequence, fuel: &fuel_left }.all(rule);
            if fuel_left.get() == 0 {
                return None;
            }
            if matches.is_empty() {
                continue;
            }
            let is_costly = fuel_left.get() < fuel || run.sequence.len() > LONGEST_SEQUENCE;
            if run.steps == most_steps || is_costly {
                return Some(run);
            }
            run.step(rule, &matches, &mut input);
        }
        run.has_ended = run.steps == steps_before;
    }
    Some(run)
}

impl Run {
    fn step(&mut self, rule: &Rule, matches: &[Match], input: &mut &[u8]) {
        let old = std::mem::take(&mut self.sequence);
        let reads = rule.replacement.contains(&Piece::Stdin);
        let byte = if reads { input.split_off_first().copied() } else { None };
        let mut copied = 0;
        for found in matches {
            let mut new = Vec::new();
            let mut captures = found.captures.iter().cycle();
            for piece in &rule.replacement {
                match piece {
                    Piece::Symbol(symbol) => new.push(*symbol),
                    Piece::Captured => new.extend(&old[captures.next().unwrap().clone()]),
                    Piece::Stdin => {
                        if let Some(byte) = byte {
                            new.push(Symbol::Literal(byte));
                        }
                    }
                    Piece::Stdout => self.output.extend(literals(&old[found.range.clone()])),
                }
            }
            if reads && byte.is_none() {
                new = vec![Symbol::Name("eof")];
            }
            self.sequence.extend(&old[copied..found.range.start]);
            self.sequence.extend(new);
            copied = found.range.end;
        }
        self.sequence.extend(&old[copied..]);
        self.steps += 1;
    }

    /// The line of `--dump`, for literals that need no escape.
    pub fn dump(&self) -> String {
        let are_literals = |left: &Symbol, right: &Symbol| {
            matches!([left, right], [Symbol::Literal(_), Symbol::Literal(_)])
        };
        let mut line = "final:".to_owned();
        for item in self.sequence.chunk_by(are_literals) {
            line += &match item[0] {
                Symbol::Name(name) => format!(" {name}"),
                Symbol::Literal(_) => format!(" \"{}\"", literals(item).escape_ascii()),
            };
        }
        line
    }
}

fn literals(symbols: &[Symbol]) -> Vec<u8> {
    let mut bytes = Vec::new();
    for symbol in symbols {
        if let Symbol::Literal(byte) = symbol {
            bytes.push(*byte);
        }
    }
    bytes
}
