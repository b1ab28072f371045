//! The text of `esoforge tree --after`.
//!
//! `<a b '0..'9>` is a class, `?0` a capture, and `@1` the symbol at that offset. Rules count from
//! 1, as in generated code, and all else from 0.

use super::notation::{Notation, joined};
use super::{
    Automaton, Census, Exit, Form, Jumps, Operation, Origin, Piece, Program, Rule, RuleId,
    RuleShape, Successor, SymbolTest, Target, Wakes,
};
use crate::listing::Listing;
use crate::source::Sources;

pub(in crate::languages::grammar) fn print(program: &Program, _: &Sources) -> String {
    let printer = Printer { program, notation: Notation(&program.symbols) };
    let mut listing = Listing::default();
    for (id, rule) in program.rules.iter_enumerated() {
        listing.nest(printer.heading(id, rule), |listing| printer.findings(rule, listing));
    }
    listing.line(format!("start {}", printer.notation.symbols(&program.start)).trim_end());
    if !program.heads.is_empty() {
        listing.line(format!("heads {}", printer.notation.classes(&program.heads)));
    }
    if program.inlines_jumps {
        listing.line("jumps are inlined");
    }
    listing.finish()
}

struct Printer<'a> {
    program: &'a Program,
    notation: Notation<'a>,
}

impl Printer<'_> {
    fn heading(&self, id: RuleId, rule: &Rule) -> String {
        let mut words = vec![format!("rule {}:", id.ordinal())];
        words.extend(std::iter::repeat_n("stdout".to_owned(), rule.writes));
        for piece in &rule.replacement {
            words.push(match *piece {
                Piece::Symbol(symbol) => self.notation.symbol(symbol),
                Piece::Capture(capture) => format!("?{}", capture.index()),
                Piece::Input => "stdin".into(),
            });
        }
        format!("{} = {}", words.join(" "), self.notation.pattern(&rule.pattern))
    }

    fn findings(&self, rule: &Rule, listing: &mut Listing) {
        match &rule.form {
            Form::General => {}
            Form::Shapes(shapes) => {
                for shape in shapes {
                    self.shape(shape, listing);
                }
            }
            Form::Automaton(automaton) => self.automaton(automaton, listing),
        }
        if !rule.prefix.is_empty() {
            listing.line(format!("starts with {}", self.notation.classes(&rule.prefix)));
        }
        if rule.is_in_place {
            listing.line("in place");
        }
        self.census(&rule.census, listing);
        listing.line(format!("wakes {}", self.woken(&rule.wakes)));
    }

    fn shape(&self, shape: &RuleShape, listing: &mut Listing) {
        let origins = shape.replacement.iter().map(|origin| match *origin {
            Origin::Symbol(symbol) => format!("{} ", self.notation.symbol(symbol)),
            Origin::Matched(offset) => format!("@{offset} "),
            Origin::Input => "stdin ".into(),
        });
        let heading =
            format!("shape {}= {}", joined(origins, ""), self.notation.classes(&shape.classes));
        listing.nest(heading, |listing| {
            let Some(Jumps { successors, conflicts, obstacles }) = &shape.jumps else { return };
            for needs in obstacles {
                listing.line(format!("no jump while there is {}", self.notation.symbols(needs)));
            }
            for tests in conflicts {
                listing.line(format!("no jump if {}", self.tests(tests)));
            }
            for successor in successors {
                listing.line(self.successor(successor));
            }
        });
    }

    fn successor(&self, successor: &Successor) -> String {
        let mut line = format!("jump to rule {}", successor.rule.ordinal());
        if self.program.rules[successor.rule].shapes().len() > 1 {
            line += &format!(" shape {}", successor.shape.index());
        }
        line += &format!(" at @{}", successor.overlap.offset);
        if !successor.overlap.tests.is_empty() {
            line += &format!(" if {}", self.tests(&successor.overlap.tests));
        }
        line
    }

    fn tests(&self, tests: &[SymbolTest]) -> String {
        let tests = tests
            .iter()
            .map(|test| format!("@{} is {}", test.offset, self.notation.class(&test.class)));
        joined(tests, " and ")
    }

    fn automaton(&self, automaton: &Automaton, listing: &mut Listing) {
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

    fn census(&self, census: &Census, listing: &mut Listing) {
        if !census.needs.is_empty() {
            listing.line(format!("needs {}", self.notation.symbols(&census.needs)));
        }
        let mut counts = Vec::new();
        for each in &census.changes {
            counts.push(format!("{} {:+}", self.notation.symbol(each.symbol), each.change));
        }
        for copies in &census.copies {
            counts.push(format!("?{} +{}", copies.capture.index(), copies.extra));
        }
        if census.counts_eof {
            counts.push("eof at the end of the input".into());
        }
        if !counts.is_empty() {
            listing.line(format!("counts {}", counts.join(", ")));
        }
    }

    fn woken(&self, wakes: &Wakes) -> String {
        let Wakes::Only(rules) = wakes else { return "all".into() };
        let woken = self.program.rules.indices().filter(|&rule| rules.contains(rule));
        let ordinals = joined(woken.map(|rule| rule.ordinal().to_string()), " ");
        if ordinals.is_empty() { "none".into() } else { ordinals }
    }
}

fn go(target: Target) -> String {
    match target {
        Target::State(state) => format!("go to {}", state.index()),
        Target::Matched => "match".into(),
    }
}
