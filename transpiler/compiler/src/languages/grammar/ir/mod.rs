//! A program that is known to be valid, and what the passes have found out about it.
//!
//! Each field that a pass fills in starts with a value that is right for any program.

mod automaton;
mod class;
mod ids;
mod long_shape;
mod notation;
mod pattern;
mod print;
mod rule_set;
mod shape;
mod symbols;
mod table;

pub(super) use automaton::{Automaton, Exit, Operation, State, Target};
pub(super) use class::{Class, SymbolRange};
pub(super) use ids::{
    CaptureId, ColumnId, PartId, RowId, RuleId, ShapeId, StateId, SymbolId, Turn,
};
pub(super) use long_shape::{Bridge, Edit, LongShape, Place};
pub(super) use pattern::{Capture, Pattern};
pub(super) use print::print;
pub(super) use rule_set::RuleSet;
pub(super) use shape::{LONGEST_SHAPE, Origin, Overlap, RuleShape, Successor, SymbolTest};
pub(super) use symbols::{Spelling, Symbols};
pub(super) use table::{Key, Row, Table};

use crate::bug::OrBug;
use crate::source::Span;
use index_vec::{IndexSlice, IndexVec};
use std::ops::Range;

pub(super) struct Program {
    pub(super) symbols: Symbols,
    pub(super) rules: IndexVec<RuleId, Rule>,
    /// Where each rule is written, also one that has become a row of a table.
    pub(super) written: IndexVec<Turn, Span>,
    pub(super) start: Vec<SymbolId>,
    /// The sequence never holds two symbols of one of these classes.
    pub(super) heads: Vec<Class>,
    /// Whether the code of all jumps is one function.
    pub(super) inlines_jumps: bool,
}

pub(super) struct Rule {
    pub(super) pattern: Pattern,
    pub(super) replacement: Vec<Piece>,
    /// How many captures the replacement uses. The pattern has no others.
    pub(super) captures: usize,
    /// How many times each match is written.
    pub(super) writes: usize,
    pub(super) span: Span,
    /// For a table, that of its first row.
    pub(super) turn: Turn,
    /// The written rules that it stands for, if they are several.
    pub(super) table: Option<Table>,
    pub(super) form: Form,
    /// Classes that the first symbols of every match belong to. There may be none.
    pub(super) prefix: Vec<Class>,
    /// Whether a match is overwritten as soon as it is found.
    pub(super) is_in_place: bool,
    pub(super) census: Census,
    pub(super) wakes: Wakes,
}

#[derive(Clone, Copy, Eq, Hash, PartialEq)]
pub(super) enum Piece {
    Symbol(SymbolId),
    /// The symbol that the row has there.
    Column(ColumnId),
    Capture(CaptureId),
    Input,
}

/// How a rule finds its matches.
pub(super) enum Form {
    /// With an automaton that has yet to be laid out.
    General,
    /// There is at least one.
    Shapes(IndexVec<ShapeId, RuleShape>),
    Long(LongShape),
    Automaton(Automaton),
}

/// A rule's part in counting symbols.
#[derive(Default)]
pub(super) struct Census {
    /// The counted symbols that every match holds.
    pub(super) needs: Vec<SymbolId>,
    /// What replacing one match does to the counts.
    pub(super) changes: Vec<CountChange>,
    /// The columns that can add a counted symbol.
    pub(super) columns: Vec<ColumnId>,
    /// The captures that can multiply a counted symbol.
    pub(super) copies: Vec<Copies>,
    /// Whether the rule reads, and `eof` is counted.
    pub(super) counts_eof: bool,
}

pub(super) struct CountChange {
    pub(super) symbol: SymbolId,
    pub(super) change: isize,
}

/// A replacement holds the symbols of `capture` `extra` times more than the match did.
#[derive(Clone, Copy)]
pub(super) struct Copies {
    pub(super) capture: CaptureId,
    pub(super) extra: usize,
}

/// The rules that a step can give a match.
pub(super) enum Wakes {
    All,
    Only(RuleSet),
}

impl Program {
    pub(super) fn count_shapes(&self) -> usize {
        self.rules.iter().map(|rule| rule.shapes().len()).sum()
    }

    /// How many rules were written.
    pub(super) fn count_turns(&self) -> usize {
        self.rules.iter().map(|rule| rule.rows().len().max(1)).sum()
    }

    pub(super) fn has_jumps(&self) -> bool {
        self.rules.iter().flat_map(Rule::shapes).any(|shape| shape.jumps.is_some())
    }
}

impl Rule {
    pub(super) fn reads(&self) -> bool {
        self.replacement.contains(&Piece::Input)
    }

    /// The symbols that the replacement spells out.
    pub(super) fn new_symbols(&self) -> impl Iterator<Item = SymbolId> {
        self.replacement.iter().filter_map(|piece| piece.as_symbol())
    }

    /// Every symbol that `pieces` of the replacement can stand for.
    pub(super) fn symbols_in(&self, pieces: &[Piece], symbols: &Symbols) -> Class {
        let mut classes = Vec::new();
        let mut has_capture = false;
        for &piece in pieces {
            match piece {
                Piece::Symbol(symbol) => classes.push(Class::single(symbol)),
                Piece::Column(column) => classes.push(self.column(column).clone()),
                Piece::Input => {
                    classes.extend([symbols.literals(), Class::single(symbols.end_of_input())])
                }
                Piece::Capture(_) => has_capture = true,
            }
        }
        if has_capture {
            let captures = self.pattern.outermost_captures();
            classes.extend(captures.iter().map(|capture| capture.part.alphabet()));
        }
        Class::union_of(&classes)
    }

    /// None, unless it is a table.
    pub(super) fn rows(&self) -> &[Row] {
        self.table.as_ref().map_or(&[], |table| &table.rows)
    }

    /// The symbols that the rows have in `column`.
    pub(super) fn column(&self, column: ColumnId) -> &Class {
        &self.table.as_ref().or_bug("only a table has columns").columns[column]
    }

    /// Its keys at `offsets`, as [`Table::keys_in`] gives them.
    pub(super) fn keys_in(&self, offsets: Range<usize>) -> Vec<Key> {
        self.table.as_ref().map_or(Vec::new(), |table| table.keys_in(offsets))
    }

    pub(super) fn long_shape(&self) -> Option<&LongShape> {
        if let Form::Long(shape) = &self.form { Some(shape) } else { None }
    }

    /// None, unless that is its form.
    pub(super) fn shapes(&self) -> &IndexSlice<ShapeId, [RuleShape]> {
        match &self.form {
            Form::Shapes(shapes) => shapes,
            Form::General | Form::Long(_) | Form::Automaton(_) => IndexSlice::from_slice(&[]),
        }
    }

    /// Its shape, if it has exactly one.
    pub(super) fn only_shape(&self) -> Option<&RuleShape> {
        match self.shapes().as_raw_slice() {
            [only] => Some(only),
            _ => None,
        }
    }
}

impl Piece {
    pub(super) fn as_symbol(self) -> Option<SymbolId> {
        if let Piece::Symbol(symbol) = self { Some(symbol) } else { None }
    }
}

impl Wakes {
    pub(super) fn contains(&self, rule: RuleId) -> bool {
        match self {
            Wakes::All => true,
            Wakes::Only(rules) => rules.contains(rule),
        }
    }
}
