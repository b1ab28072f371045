//! The lines for a table, a long shape and an automaton.

use super::Printer;
use crate::languages::grammar::ir::notation::joined;
use crate::languages::grammar::ir::{
    Automaton, Bridge, Edit, Exit, LongShape, Operation, Place, Table, Target,
};
use crate::listing::Listing;

impl Printer<'_> {
    pub(super) fn table(&self, table: &Table, listing: &mut Listing) {
        let keys =
            table.keys.iter().map(|key| format!("@{} is ${}", key.offset, key.column.index()));
        listing.nest(format!("table where {}", joined(keys, " and ")), |listing| {
            for row in &table.rows {
                let symbols = self.notation.symbols(&row.symbols.raw);
                listing.line(format!("rule {}: {symbols}", row.turn.ordinal()));
            }
        });
    }

    pub(super) fn long_shape(&self, shape: &LongShape, listing: &mut Listing) {
        let mut line = "parts".to_owned();
        for (part, classes) in shape.parts.iter_enumerated() {
            line += &format!(" ({})", self.notation.classes(classes));
            match shape.bridges.get(part) {
                Some(Bridge::Run(class)) => line += &format!(" {}*", self.notation.class(class)),
                Some(Bridge::Choice(options)) => {
                    let options = options.iter().map(|option| self.notation.classes(option));
                    line += &format!(" [{}]", joined(options, " | "));
                }
                None => {}
            }
        }
        listing.line(line);
        for Edit { old, new } in &shape.edits {
            let new = joined(new.iter().map(|&piece| self.notation.piece(piece)), " ");
            listing
                .line(format!("edit {}..{}: {new}", place(old.start), place(old.end)).trim_end());
        }
        if shape.anchor > 0 || shape.has_sole_anchor {
            let sole = if shape.has_sole_anchor { ", which occurs once" } else { "" };
            listing.line(format!("anchor is part {}{sole}", shape.anchor.index()));
        }
    }

    pub(super) fn automaton(&self, automaton: &Automaton, listing: &mut Listing) {
        if let Some(count) = automaton.states_per_function {
            listing.line(format!("in functions of {count} states"));
        }
        for (id, state) in automaton.states.iter_enumerated() {
            let operations = state.operations.iter().map(|operation| self.operation(operation));
            let steps = joined(operations.chain([self.exit(&state.exit)]), "; ");
            listing.line(format!("state {}: {steps}", id.index()));
        }
    }

    fn operation(&self, operation: &Operation) -> String {
        match operation {
            Operation::Take(symbols) => format!("take {}", self.notation.symbols(symbols)),
            Operation::TakeOne(class) => format!("take {}", self.notation.class(class)),
            Operation::TakeTested => "take it".into(),
            Operation::TakeAll { class, .. } => format!("take all {}", self.notation.class(class)),
            Operation::Open(capture) => format!("open ?{}", capture.index()),
            Operation::Close(capture) => format!("close ?{}", capture.index()),
            Operation::Visit(_) => "visit".into(),
            Operation::Unless { class, target } => {
                format!("unless {} {}", self.notation.class(class), go(*target))
            }
            Operation::OrElse { guard: None, target } => format!("or else {}", go(*target)),
            Operation::OrElse { guard: Some(class), target } => {
                format!("or else if {} {}", self.notation.class(class), go(*target))
            }
        }
    }

    fn exit(&self, exit: &Exit) -> String {
        match exit {
            Exit::Go(target) => go(*target),
            Exit::TakeMost { class, follows, target, .. } => {
                let class = self.notation.class(class);
                format!(
                    "take most {class} before {}; {}",
                    self.notation.class(follows),
                    go(*target)
                )
            }
        }
    }
}

fn place(Place { part, offset }: Place) -> String {
    format!("{}+{offset}", part.index())
}

fn go(target: Target) -> String {
    match target {
        Target::State(state) => format!("go to {}", state.index()),
        Target::Matched => "match".into(),
    }
}
