//! The text of `esoforge tree --after`.
//!
//! `<a b '0..'9>` is a class, `?0` a capture, and `@1` the symbol at that offset. Rules count from
//! 1, as in generated code, and all else from 0.

use super::{
    Automaton, Capture, Census, Class, Exit, Form, Jumps, Operation, Origin, Pattern, Piece,
    Program, Rule, RuleId, RuleShape, Spelling, Successor, SymbolId, SymbolRange, Target, Wakes,
};
use crate::listing::Listing;
use crate::source::Sources;

pub(in crate::languages::grammar) fn print(program: &Program, _: &Sources) -> String {
    let printer = Printer { program };
    let mut listing = Listing::default();
    for (id, rule) in program.rules.iter_enumerated() {
        listing.nest(printer.heading(id, rule), |listing| printer.findings(rule, listing));
    }
    listing.line(format!("start {}", printer.symbols(&program.start)).trim_end());
    if !program.heads.is_empty() {
        listing.line(format!("heads {}", printer.classes(&program.heads)));
    }
    if program.inlines_jumps {
        listing.line("jumps are inlined");
    }
    listing.finish()
}

struct Printer<'a> {
    program: &'a Program,
}

fn joined(parts: impl Iterator<Item = String>, separator: &str) -> String {
    parts.collect::<Vec<_>>().join(separator)
}

impl Printer<'_> {
    fn heading(&self, id: RuleId, rule: &Rule) -> String {
        let mut words = vec![format!("rule {}:", id.ordinal())];
        words.extend(std::iter::repeat_n("stdout".to_owned(), rule.writes));
        for piece in &rule.replacement {
            words.push(match *piece {
                Piece::Symbol(symbol) => self.symbol(symbol),
                Piece::Capture(capture) => format!("?{}", capture.index()),
                Piece::Input => "stdin".into(),
            });
        }
        format!("{} = {}", words.join(" "), self.pattern(&rule.pattern))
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
            listing.line(format!("starts with {}", self.classes(&rule.prefix)));
        }
        if rule.is_in_place {
            listing.line("in place");
        }
        self.census(&rule.census, listing);
        listing.line(format!("wakes {}", self.woken(&rule.wakes)));
    }

    fn shape(&self, shape: &RuleShape, listing: &mut Listing) {
        let origins = shape.replacement.iter().map(|origin| match *origin {
            Origin::Symbol(symbol) => format!("{} ", self.symbol(symbol)),
            Origin::Matched(offset) => format!("@{offset} "),
            Origin::Input => "stdin ".into(),
        });
        let heading = format!("shape {}= {}", joined(origins, ""), self.classes(&shape.classes));
        listing.nest(heading, |listing| {
            let Some(Jumps { successors, obstacles }) = &shape.jumps else { return };
            for needs in obstacles {
                listing.line(format!("no jump while there is {}", self.symbols(needs)));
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
        for (index, test) in successor.overlap.tests.iter().enumerate() {
            let word = if index == 0 { "if" } else { "and" };
            line += &format!(" {word} @{} is {}", test.offset, self.class(&test.class));
        }
        line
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
            Operation::Take(symbols) => format!("take {}", self.symbols(symbols)),
            Operation::TakeOne(class) => format!("take {}", self.class(class)),
            Operation::TakeTested => "take it".into(),
            Operation::TakeAll { class, .. } => format!("take all {}", self.class(class)),
            Operation::Open(capture) => format!("open ?{}", capture.index()),
            Operation::Close(capture) => format!("close ?{}", capture.index()),
            Operation::Visit(_) => "visit".into(),
            Operation::Unless { class, target } => {
                format!("unless {} {}", self.class(class), go(*target))
            }
            Operation::OrElse { guard: None, target } => format!("or else {}", go(*target)),
            Operation::OrElse { guard: Some(class), target } => {
                format!("or else if {} {}", self.class(class), go(*target))
            }
        }
    }

    fn exit(&self, exit: &Exit) -> String {
        match exit {
            Exit::Go(target) => go(*target),
            Exit::TakeMost { class, follows, target, .. } => {
                let class = self.class(class);
                format!("take most {class} before {}; {}", self.class(follows), go(*target))
            }
        }
    }

    fn census(&self, census: &Census, listing: &mut Listing) {
        if !census.needs.is_empty() {
            listing.line(format!("needs {}", self.symbols(&census.needs)));
        }
        let mut counts = Vec::new();
        for each in &census.changes {
            counts.push(format!("{} {:+}", self.symbol(each.symbol), each.change));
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

    fn pattern(&self, pattern: &Pattern) -> String {
        match pattern {
            Pattern::Class(class) => self.class(class),
            Pattern::Sequence(parts) => joined(parts.iter().map(|part| self.operand(part)), " "),
            Pattern::Choice(parts) => joined(parts.iter().map(|part| self.operand(part)), " | "),
            Pattern::Optional(part) => format!("[{}]", self.pattern(part)),
            Pattern::Capture(Capture { part, .. }) => format!("{{{}}}", self.pattern(part)),
            Pattern::Star(part) => format!("{}*", self.operand(part)),
            Pattern::Plus(part) => format!("{}+", self.operand(part)),
        }
    }

    fn operand(&self, pattern: &Pattern) -> String {
        let text = self.pattern(pattern);
        let is_list = matches!(pattern, Pattern::Sequence(_) | Pattern::Choice(_));
        if is_list { format!("({text})") } else { text }
    }

    fn classes(&self, classes: &[Class]) -> String {
        joined(classes.iter().map(|class| self.class(class)), " ")
    }

    fn class(&self, class: &Class) -> String {
        if *class == self.program.symbols.literals() {
            "char".into()
        } else if let Some(symbol) = class.only_symbol() {
            self.symbol(symbol)
        } else if *class == self.program.symbols.all() {
            "_".into()
        } else {
            format!("<{}>", joined(class.ranges().map(|range| self.range(range)), " "))
        }
    }

    fn range(&self, range: SymbolRange) -> String {
        match range.count() {
            1 => self.symbol(range.first),
            2 => self.symbols(&[range.first, range.last]),
            _ => format!("{}..{}", self.symbol(range.first), self.symbol(range.last)),
        }
    }

    fn symbols(&self, symbols: &[SymbolId]) -> String {
        joined(symbols.iter().map(|&symbol| self.symbol(symbol)), " ")
    }

    fn symbol(&self, symbol: SymbolId) -> String {
        match self.program.symbols.spelling(symbol) {
            Spelling::Name(name) => name.to_owned(),
            Spelling::Literal(b' ') => "'\\x20".into(),
            Spelling::Literal(byte) => format!("'{}", byte.escape_ascii()),
        }
    }
}

fn go(target: Target) -> String {
    match target {
        Target::State(state) => format!("go to {}", state.index()),
        Target::Matched => "match".into(),
    }
}
