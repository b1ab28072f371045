//! The text of `esoforge tree --after`.
//!
//! `<a b '0..'9>` is a class, `?0` a capture, and `@1` the symbol at that offset. `$1` is a
//! column of a table, and `2+1` an offset in a part of a long shape. Rules count from 1, as
//! in generated code, and all else from 0.

mod forms;

use super::notation::{Notation, joined};
use super::{Census, Form, Origin, Program, Rule, RuleShape, Successor, SymbolTest, Wakes};
use crate::listing::Listing;
use crate::source::Sources;

pub(in crate::languages::grammar) fn print(program: &Program, _: &Sources) -> String {
    let printer = Printer { program, notation: Notation(&program.symbols) };
    let mut listing = Listing::default();
    for rule in &program.rules {
        listing.nest(printer.heading(rule), |listing| printer.findings(rule, listing));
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
    fn heading(&self, rule: &Rule) -> String {
        let mut words = vec![format!("rule {}:", rule.turn.ordinal())];
        words.extend(std::iter::repeat_n("stdout".to_owned(), rule.writes));
        words.extend(rule.replacement.iter().map(|&piece| self.notation.piece(piece)));
        format!("{} = {}", words.join(" "), self.notation.pattern(&rule.pattern))
    }

    fn findings(&self, rule: &Rule, listing: &mut Listing) {
        if let Some(table) = &rule.table {
            self.table(table, listing);
        }
        match &rule.form {
            Form::Long(shape) => self.long_shape(shape, listing),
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
            Origin::Column(column) => format!("${} ", column.index()),
            Origin::Matched(offset) => format!("@{offset} "),
            Origin::Input => "stdin ".into(),
        });
        let heading =
            format!("shape {}= {}", joined(origins, ""), self.notation.classes(&shape.classes));
        listing.nest(heading, |listing| {
            let Some(successors) = &shape.jumps else { return };
            for successor in successors {
                listing.line(self.successor(successor, successors));
            }
        });
    }

    fn successor(&self, successor: &Successor, all: &[Successor]) -> String {
        let verb = if successor.shape.is_some() { "jump to" } else { "stop for" };
        let mut line = format!("{verb} {}", self.link(successor));
        if !successor.overlap.tests.is_empty() {
            line += &format!(" if {}", self.tests(&successor.overlap.tests));
        }
        for &rival in &successor.rivals {
            line += &format!(", unless {}", self.link(&all[rival]));
        }
        line
    }

    fn link(&self, successor: &Successor) -> String {
        let rule = &self.program.rules[successor.rule];
        let mut words = format!("rule {}", rule.turn.ordinal());
        if let Some(shape) = successor.shape
            && rule.shapes().len() > 1
        {
            words += &format!(" shape {}", shape.index());
        }
        format!("{words} at @{}", successor.overlap.offset)
    }

    fn tests(&self, tests: &[SymbolTest]) -> String {
        let tests = tests
            .iter()
            .map(|test| format!("@{} is {}", test.offset, self.notation.class(&test.class)));
        joined(tests, " and ")
    }

    fn census(&self, census: &Census, listing: &mut Listing) {
        if !census.needs.is_empty() {
            listing.line(format!("needs {}", self.notation.symbols(&census.needs)));
        }
        let mut counts = Vec::new();
        for each in &census.changes {
            counts.push(format!("{} {:+}", self.notation.symbol(each.symbol), each.change));
        }
        counts.extend(census.columns.iter().map(|column| format!("${} +1", column.index())));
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
        let woken = self.program.rules.iter_enumerated().filter(|&(id, _)| rules.contains(id));
        let ordinals = joined(woken.map(|(_, rule)| rule.turn.ordinal().to_string()), " ");
        if ordinals.is_empty() { "none".into() } else { ordinals }
    }
}
