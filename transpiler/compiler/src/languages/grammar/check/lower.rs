//! Gives each symbol its code, and each `?` its capture.

use crate::bug::bug;
use crate::languages::grammar::ast::{self, Bracket, Item, ItemKind, Repetition};
use crate::languages::grammar::ir::{
    Capture, CaptureId, Census, Class, Form, Pattern, Piece, Program, Rule, SymbolId, Symbols,
    Turn, Wakes,
};
use crate::walk::Tree;
use std::collections::HashMap;
use std::collections::hash_map::Entry;
use std::ops::Range;

struct Lowering<'a> {
    symbols: Symbols,
    codes: HashMap<&'a str, SymbolId>,
}

pub(super) fn lower(program: &ast::Program) -> Program {
    let lowering = Lowering::new(program);
    let rules = program.rules.iter().enumerate();
    Program {
        rules: rules.map(|(turn, rule)| lowering.rule(rule, Turn::new(turn))).collect(),
        written: program.rules.iter().map(|rule| rule.span).collect(),
        start: program.start.iter().flat_map(|item| lowering.symbols_of(item)).collect(),
        symbols: lowering.symbols,
        heads: Vec::new(),
        inlines_jumps: false,
    }
}

impl<'a> Lowering<'a> {
    fn new(program: &'a ast::Program) -> Self {
        let mut names = Vec::new();
        let mut highest_literal = 0;
        let mut reads = false;
        // Patterns come first, so that the names of `a | b | c` get neighbouring codes, which one
        // comparison tests.
        let matched = program.matched().filter(|item| !item.is_wildcard());
        for item in matched.chain(program.produced()) {
            match &item.kind {
                ItemKind::Name(name) => names.push(name.as_str()),
                ItemKind::Literal(bytes) => {
                    highest_literal = bytes.iter().copied().fold(highest_literal, u8::max);
                }
                ItemKind::Stdin => {
                    reads = true;
                    highest_literal = u8::MAX;
                }
                ItemKind::Char | ItemKind::Stdout | ItemKind::Captured => {}
            }
        }

        let first_name = SymbolId::of_literal(highest_literal) + 1;
        let symbols = Symbols { first_name, names: Vec::new(), eof: None };
        let mut lowering = Lowering { symbols, codes: HashMap::new() };
        for name in names {
            lowering.declare(name);
        }
        if reads {
            lowering.symbols.eof = Some(lowering.declare("eof"));
        }
        lowering
    }

    fn declare(&mut self, name: &'a str) -> SymbolId {
        match self.codes.entry(name) {
            Entry::Occupied(known) => *known.get(),
            Entry::Vacant(new) => *new.insert(self.symbols.add_name(name)),
        }
    }

    fn symbols_of(&self, item: &Item) -> Vec<SymbolId> {
        match &item.kind {
            ItemKind::Name(name) => vec![self.codes[name.as_str()]],
            ItemKind::Literal(bytes) => bytes.iter().copied().map(SymbolId::of_literal).collect(),
            ItemKind::Char | ItemKind::Stdin | ItemKind::Stdout | ItemKind::Captured => {
                bug("an item in the wrong place has been rejected")
            }
        }
    }

    fn rule(&self, rule: &ast::Rule, turn: Turn) -> Rule {
        let written_captures = rule.pattern.count_captures();
        let mut replacement = Vec::new();
        let mut question_marks = 0;
        let mut writes = 0;
        for item in &rule.replacement {
            match item.kind {
                ItemKind::Stdin => replacement.push(Piece::Input),
                ItemKind::Stdout => writes += 1,
                ItemKind::Captured => {
                    let capture = CaptureId::new(question_marks % written_captures);
                    replacement.push(Piece::Capture(capture));
                    question_marks += 1;
                }
                ItemKind::Name(_) | ItemKind::Literal(_) | ItemKind::Char => {
                    replacement.extend(self.symbols_of(item).into_iter().map(Piece::Symbol));
                }
            }
        }
        let captures = question_marks.min(written_captures);
        Rule {
            pattern: self.pattern(&rule.pattern, &mut (0..captures)),
            replacement,
            captures,
            writes,
            span: rule.span,
            turn,
            table: None,
            form: Form::General,
            prefix: Vec::new(),
            is_in_place: false,
            census: Census::default(),
            wakes: Wakes::All,
        }
    }

    /// `captures` are the numbers still to be given out. A later `{ }` has no `?`, and only groups.
    fn pattern(&self, pattern: &ast::Pattern, captures: &mut Range<usize>) -> Pattern {
        match pattern {
            ast::Pattern::Item(item) => self.item(item),
            ast::Pattern::Sequence(parts) => Pattern::Sequence(self.patterns(parts, captures)),
            ast::Pattern::Choice(options) => Pattern::Choice(self.patterns(options, captures)),
            ast::Pattern::Bracketed { bracket, inner, .. } => {
                self.bracketed(*bracket, inner, captures)
            }
            ast::Pattern::Repeated { part, repetition, .. } => {
                repeated(self.pattern(part, captures), *repetition)
            }
        }
    }

    fn patterns(&self, patterns: &[ast::Pattern], captures: &mut Range<usize>) -> Vec<Pattern> {
        patterns.iter().map(|pattern| self.pattern(pattern, captures)).collect()
    }

    fn bracketed(
        &self,
        bracket: Bracket,
        inner: &ast::Pattern,
        captures: &mut Range<usize>,
    ) -> Pattern {
        match bracket {
            Bracket::Group => self.pattern(inner, captures),
            Bracket::Optional => Pattern::Optional(Box::new(self.pattern(inner, captures))),
            Bracket::Capture => match captures.next() {
                Some(number) => {
                    let part = Box::new(self.pattern(inner, captures));
                    Pattern::Capture(Capture { id: CaptureId::new(number), part })
                }
                None => self.pattern(inner, captures),
            },
        }
    }

    fn item(&self, item: &Item) -> Pattern {
        if item.is_wildcard() {
            return Pattern::Class(self.symbols.all());
        }
        if item.kind == ItemKind::Char {
            return Pattern::Class(self.symbols.literals());
        }
        let classes = self.symbols_of(item).into_iter().map(Class::single);
        Pattern::sequence(classes.map(Pattern::Class).collect())
    }
}

/// `[a]+` matches as `[a]*` does: only a capture can tell whether an empty first round was taken.
/// The `*` keeps the automaton linear in the pattern at any depth.
fn repeated(part: Pattern, repetition: Repetition) -> Pattern {
    let has_capture = |part: &Pattern| part.nodes().any(|node| matches!(node, Pattern::Capture(_)));
    match repetition {
        Repetition::Star => Pattern::Star(Box::new(part)),
        Repetition::Plus if part.can_be_empty() && !has_capture(&part) => {
            Pattern::Star(Box::new(part))
        }
        Repetition::Plus => Pattern::Plus(Box::new(part)),
    }
}
