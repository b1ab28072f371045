//! Random programs, in families that reach each fast path.

mod runs;

use crate::model::{Pattern, Piece, Program, Rule, Symbol};
use fastrand::Rng;
use std::ops::Range;

const CELLS: [Symbol; 4] =
    [Symbol::Name("a"), Symbol::Literal(b'x'), Symbol::Name("b"), Symbol::Literal(b'y')];
/// With these, the rules for each cell are alike enough to make a table.
const LETTERS: [Symbol; 4] =
    [Symbol::Literal(b'x'), Symbol::Literal(b'y'), Symbol::Literal(b'z'), Symbol::Literal(b'w')];
const STATES: [&str; 12] = ["P", "Q", "R", "S", "T", "U", "V", "W", "X", "Y", "Z", "O"];
const WALL: Symbol = Symbol::Name("wall");

pub const FAMILIES: usize = 10;

fn states(count: usize) -> Vec<Symbol> {
    STATES[..count].iter().copied().map(Symbol::Name).collect()
}

pub struct Generator {
    random: Rng,
    /// The symbols of the current program's tape.
    cells: &'static [Symbol],
    /// How many the current rule has so far.
    captures: usize,
}

impl Generator {
    pub fn new(random: Rng) -> Self {
        Generator { random, cells: &CELLS, captures: 0 }
    }

    pub fn program(&mut self, family: usize) -> Program {
        self.cells = &CELLS[..self.random.usize(2..=4)];
        let states = self.random.usize(1..=3);
        match family % FAMILIES {
            0 => self.free(1..2, 4, 0..150),
            1 => self.free(1..5, 2, 0..30),
            2 => self.free(2..6, 0, 100..700),
            3 => self.machine(1, states, 0..12),
            4 => self.walker(),
            5 => self.machine(4, states, 0..700),
            6 => self.flat(),
            7 => self.marked(0..400),
            8 => self.marked(0..8),
            _ => {
                self.cells = &LETTERS;
                self.machine(states, STATES.len(), 0..150)
            }
        }
    }

    fn one_in(&mut self, count: u32) -> bool {
        self.random.u32(..count) == 0
    }

    fn pick(&mut self, symbols: &[Symbol]) -> Symbol {
        symbols[self.random.usize(..symbols.len())]
    }

    /// Symbols in runs, some of them longer than a block.
    fn tape(&mut self, length: Range<usize>) -> Vec<Symbol> {
        let length = self.random.usize(length);
        let mut tape = Vec::new();
        while tape.len() < length {
            let run = if self.one_in(25) { self.random.usize(..140) } else { 1 };
            tape.extend(std::iter::repeat_n(self.pick(self.cells), run));
        }
        tape.truncate(length);
        tape
    }

    /// Any rules at all, with patterns of the given depth.
    fn free(&mut self, rules: Range<usize>, depth: u32, length: Range<usize>) -> Program {
        let rules = (0..self.random.usize(rules)).map(|_| self.free_rule(depth)).collect();
        Program { rules, start: self.tape(length) }
    }

    fn free_rule(&mut self, depth: u32) -> Rule {
        let length = self.random.usize(1..4);
        let pattern = Pattern::Sequence((0..length).map(|_| self.pattern(depth)).collect());
        let length = if self.random.bool() { length } else { self.random.usize(..5) };
        let replacement = (0..length).map(|_| self.piece()).collect();
        self.rule(replacement, pattern)
    }

    fn rule(&mut self, replacement: Vec<Piece>, pattern: Pattern) -> Rule {
        Rule { replacement, pattern, captures: std::mem::take(&mut self.captures) }
    }

    fn piece(&mut self) -> Piece {
        match self.random.u32(..24) {
            0 => Piece::Stdin,
            1 | 2 => Piece::Stdout,
            3..14 if self.captures > 0 => Piece::Captured,
            _ => Piece::Symbol(self.pick(self.cells)),
        }
    }

    fn capture(&mut self, inner: impl FnOnce(&mut Self) -> Pattern) -> Pattern {
        self.captures += 1;
        Pattern::Capture(self.captures - 1, Box::new(inner(self)))
    }

    fn class(&mut self) -> Pattern {
        match self.random.u32(..20) {
            0 => Pattern::Any,
            1 => Pattern::Char,
            2 => Pattern::Choice(vec![Pattern::Symbol(Symbol::Name("eof")), self.class()]),
            3..7 => Pattern::Choice(vec![self.class(), self.class()]),
            _ => self.cell(),
        }
    }

    fn pattern(&mut self, depth: u32) -> Pattern {
        let Some(below) = depth.checked_sub(1) else {
            return if self.one_in(4) { self.capture(Self::class) } else { self.class() };
        };
        match self.random.u32(..9) {
            0 => Pattern::Sequence(vec![self.pattern(below), self.pattern(below)]),
            1 | 2 => Pattern::Choice(vec![self.pattern(below), self.pattern(below)]),
            3 => Pattern::Optional(Box::new(self.pattern(below))),
            4 => Pattern::Star(Box::new(self.pattern(below))),
            5 => Pattern::Plus(Box::new(self.pattern(below))),
            6 | 7 => self.capture(|this| this.pattern(below)),
            _ => self.class(),
        }
    }

    /// Up to `heads` heads that walk over a tape and edit it, and a few rules that disturb them.
    fn machine(&mut self, heads: usize, count: usize, length: Range<usize>) -> Program {
        let states = &states(count);
        let mut rules = Vec::new();
        for &state in states {
            for &cell in self.cells {
                rules.push(self.transition(state, cell, states));
            }
            // The tape grows where a head comes to a wall.
            rules.push(self.plain(&[state, self.cells[0], WALL], &[state, WALL]));
            rules.push(self.plain(&[WALL, self.cells[0], state], &[WALL, state]));
        }
        for _ in 0..self.random.usize(..3) {
            rules.push(self.disturbance(states));
        }
        self.random.shuffle(&mut rules);
        let mut start = vec![WALL];
        for _ in 0..self.random.usize(1..=heads) {
            start.extend(self.tape(length.clone()));
            start.push(self.pick(states));
        }
        start.extend(self.tape(length));
        start.push(WALL);
        Program { rules, start }
    }

    /// One head whose rules can each match in several ways.
    fn walker(&mut self) -> Program {
        let states = &states(self.random.usize(1..=2));
        let mut rules = Vec::new();
        for &state in states {
            let ahead = self.capture(|this| {
                let pair = Pattern::Sequence(vec![this.cell(), this.cell()]);
                let any_cell = this.any_cell();
                Pattern::Choice(vec![pair, any_cell])
            });
            let mut pattern = vec![Pattern::Symbol(state), ahead];
            if self.random.bool() {
                pattern.insert(1, Pattern::Optional(Box::new(self.cell())));
            }
            let replacement = vec![self.piece(), self.piece(), Piece::Symbol(self.pick(states))];
            rules.push(self.rule(replacement, Pattern::Sequence(pattern)));
        }
        let mut start = vec![states[0]];
        start.extend(self.tape(20..200));
        Program { rules, start }
    }

    fn cell(&mut self) -> Pattern {
        Pattern::Symbol(self.pick(self.cells))
    }

    fn any_cell(&self) -> Pattern {
        Pattern::Choice(self.cells.iter().copied().map(Pattern::Symbol).collect())
    }

    fn plain(&mut self, replacement: &[Symbol], pattern: &[Symbol]) -> Rule {
        let replacement = replacement.iter().copied().map(Piece::Symbol).collect();
        let pattern = pattern.iter().copied().map(Pattern::Symbol).collect();
        self.rule(replacement, Pattern::Sequence(pattern))
    }

    /// What a head in `state` does at `cell`. It moves to the left in one case of three.
    fn transition(&mut self, state: Symbol, cell: Symbol, states: &[Symbol]) -> Rule {
        let length = if self.one_in(4) { self.random.usize(..4) } else { 1 };
        let mut replacement: Vec<Piece> = (0..length).map(|_| self.piece()).collect();
        let mut pattern = vec![Pattern::Symbol(state), Pattern::Symbol(cell)];
        let next = Piece::Symbol(self.pick(states));
        if self.one_in(3) {
            let cells = self.any_cell();
            let cells = if self.one_in(5) { Pattern::Optional(Box::new(cells)) } else { cells };
            pattern.insert(0, self.capture(|_| cells));
            replacement.splice(0..0, [next, Piece::Captured]);
        } else {
            replacement.push(next);
        }
        // Now and then a second head comes about.
        if self.one_in(15 * states.len() as u32) {
            replacement.insert(0, next);
        }
        self.rule(replacement, Pattern::Sequence(pattern))
    }

    /// A rule that waits for a rare stretch, or one that spans from a state to a wall.
    fn disturbance(&mut self, states: &[Symbol]) -> Rule {
        if self.random.bool() {
            let rare = (0..self.random.usize(2..7)).map(|_| self.pattern(0)).collect();
            let replacement = (0..self.random.usize(..3)).map(|_| self.piece()).collect();
            return self.rule(replacement, Pattern::Sequence(rare));
        }
        let run = self.capture(|this| Pattern::Plus(Box::new(this.class())));
        let pattern = vec![Pattern::Symbol(self.pick(states)), run, Pattern::Symbol(WALL)];
        let next = Piece::Symbol(self.pick(states));
        let replacement = vec![Piece::Captured, self.piece(), next, Piece::Symbol(WALL)];
        self.rule(replacement, Pattern::Sequence(pattern))
    }
}
