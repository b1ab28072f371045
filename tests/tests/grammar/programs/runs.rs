//! Programs whose rules cross runs, and keep them as captures.

use super::{Generator, LETTERS, WALL, states};
use crate::model::{Pattern, Piece, Program, Rule, Symbol};
use std::ops::Range;

impl Generator {
    /// Any list of classes, runs and short choices, so that runs often have to give symbols back.
    pub(super) fn flat(&mut self) -> Program {
        let mut rules = Vec::new();
        for _ in 0..self.random.usize(1..4) {
            let items = (0..self.random.usize(2..7)).map(|_| self.item()).collect();
            let replacement = (0..self.random.usize(..6)).map(|_| self.piece()).collect();
            rules.push(self.rule(replacement, Pattern::Sequence(items)));
        }
        let mut start = self.tape(0..500);
        let place = self.random.usize(..=start.len());
        start.insert(place, WALL);
        Program { rules, start }
    }

    fn item(&mut self) -> Pattern {
        match self.random.u32(..12) {
            0 | 1 => self.capture(|this| Pattern::Sequence(vec![this.item(), this.item()])),
            2 | 3 => self.capture(Self::run),
            4 | 5 => self.run(),
            6 => self.short_choice(),
            7 => Pattern::Symbol(WALL),
            _ => self.class(),
        }
    }

    fn run(&mut self) -> Pattern {
        let class = Box::new(match self.random.u32(..6) {
            0 => self.class(),
            1 => Pattern::Any,
            _ => self.any_cell(),
        });
        if self.one_in(4) { Pattern::Plus(class) } else { Pattern::Star(class) }
    }

    fn short_choice(&mut self) -> Pattern {
        let pair = Pattern::Sequence(vec![self.cell(), self.class()]);
        match self.random.u32(..3) {
            0 => Pattern::Optional(Box::new(pair)),
            1 => Pattern::Choice(vec![pair, self.any_cell()]),
            _ => Pattern::Choice(vec![self.any_cell(), pair]),
        }
    }

    /// Markers with runs between them, and rules that edit beside a few of the markers at once.
    pub(super) fn marked(&mut self, length: Range<usize>) -> Program {
        if self.random.bool() {
            self.cells = &LETTERS;
        }
        let markers = states(self.random.usize(2..5));
        let mut rules = Vec::new();
        for _ in 0..self.random.usize(1..4) {
            let first = self.random.usize(..markers.len() - 1);
            let last = self.random.usize(first + 1..markers.len());
            // The same choices for each cell give rules that differ only in that.
            let choices = self.random.fork();
            for &key in self.cells {
                self.random = choices.clone();
                rules.push(self.spanning(&markers[first..=last], key));
            }
        }
        for _ in 0..self.random.usize(..3) {
            let marker = self.random.usize(..markers.len());
            let cell = self.pick(self.cells);
            rules.push(self.transition(markers[marker], cell, &markers[marker..=marker]));
        }
        self.random.shuffle(&mut rules);

        let mut start = Vec::new();
        for _ in 0..if self.one_in(4) { 3 } else { 1 } {
            for &marker in &markers {
                start.extend(self.tape(length.clone()));
                start.push(marker);
            }
        }
        Program { rules, start }
    }

    /// A rule that reaches from the first of `markers` to the last, and needs `key` beside one.
    fn spanning(&mut self, markers: &[Symbol], key: Symbol) -> Rule {
        let keyed_side = self.random.usize(..2 * markers.len() - 1);
        let mut pattern = Vec::new();
        let mut replacement = Vec::new();
        for (index, &marker) in markers.iter().enumerate() {
            if index > 0 {
                pattern.push(self.capture(Self::run));
                replacement.push(Piece::Captured);
            }
            self.beside_marker(2 * index == keyed_side, key, &mut pattern, &mut replacement);
            pattern.push(Pattern::Symbol(marker));
            replacement.push(Piece::Symbol(marker));
            if index + 1 < markers.len() {
                self.beside_marker(
                    2 * index + 1 == keyed_side,
                    key,
                    &mut pattern,
                    &mut replacement,
                );
            }
        }
        self.rule(replacement, Pattern::Sequence(pattern))
    }

    fn beside_marker(
        &mut self,
        is_keyed: bool,
        key: Symbol,
        pattern: &mut Vec<Pattern>,
        replacement: &mut Vec<Piece>,
    ) {
        if is_keyed {
            pattern.push(Pattern::Symbol(key));
        }
        match self.random.u32(..16) {
            0 => pattern.push(Pattern::Symbol(key)),
            1 => pattern.push(self.any_cell()),
            2 => pattern.push(self.short_choice()),
            _ => {}
        }
        match self.random.u32(..16) {
            0..4 => replacement.push(Piece::Symbol(key)),
            4 | 5 => replacement.push(Piece::Symbol(self.pick(self.cells))),
            6 => replacement.push(self.piece()),
            _ => {}
        }
    }
}
