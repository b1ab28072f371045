//! Where one shape can match on the replacement of another.

use crate::languages::grammar::ir::{
    Class, LONGEST_SHAPE, LongShape, Origin, Overlap, Program, Rule, RuleShape, SymbolTest,
};
use std::borrow::Borrow;

// Each pair of shapes is compared, and each shape that can be jumped to becomes a function. These
// bound the time to transpile and to build.
const MOST_RULES: usize = 512;
const MOST_SHAPES: usize = 768;

/// Whether `program` is small enough for that.
pub(crate) fn can_compare_shapes(program: &Program) -> bool {
    program.rules.len() <= MOST_RULES && program.count_shapes() <= MOST_SHAPES
}

/// What is known about the sequence just after a match has been replaced.
pub(crate) struct KnownSymbols {
    replacement: Vec<Class>,
    /// The symbols that are nowhere outside the replacement.
    absent: Class,
}

impl KnownSymbols {
    pub(crate) fn after(shape: &RuleShape, rule: &Rule, program: &Program) -> Self {
        let replacement = shape.replacement.iter().map(|origin| match *origin {
            Origin::Symbol(symbol) => Class::single(symbol),
            Origin::Column(column) => rule.column(column).clone(),
            Origin::Matched(offset) => shape.classes[offset].clone(),
            Origin::Input => program.symbols.literals(),
        });
        KnownSymbols {
            replacement: replacement.collect(),
            absent: matched_heads(&shape.classes, program),
        }
    }

    /// After a rule that reads has met the end of the input.
    pub(crate) fn after_input(shape: &RuleShape, program: &Program) -> Self {
        let eof = Class::single(program.symbols.end_of_input());
        KnownSymbols { replacement: vec![eof], absent: matched_heads(&shape.classes, program) }
    }

    /// Each place where `next` can overlap the replacement, or span the hole of an empty one.
    pub(crate) fn overlaps(&self, next: &[Class]) -> impl Iterator<Item = Overlap> {
        let leftmost = 1 - next.len() as isize;
        let end = self.replacement.len() as isize;
        (leftmost..end).filter_map(|offset| self.overlap_at(offset, next))
    }

    /// The places where one part of `next` has to lie, if it has a part that can be nowhere but on
    /// the replacement. Of several such parts, it takes the one with the fewest places.
    fn places_of(&self, next: &LongShape) -> Option<Vec<Overlap>> {
        let is_pinned = |part: &&Vec<Class>| {
            part.len() <= LONGEST_SHAPE && part.iter().any(|class| class.is_within(&self.absent))
        };
        let pinned = next.parts.iter().filter(is_pinned);
        pinned.map(|part| self.overlaps(part).collect()).min_by_key(Vec::len)
    }

    /// Places on the replacement, at one of which any new match of `next` has to lie. That has no
    /// shapes.
    pub(crate) fn signs_of(&self, next: &Rule) -> Vec<Overlap> {
        if let Some(places) = next.long_shape().and_then(|shape| self.places_of(shape)) {
            return places;
        }
        // It has one of the new symbols, or both of those beside a hole.
        let length = if self.replacement.is_empty() { 2 } else { 1 };
        self.overlaps(&vec![next.pattern.alphabet(); length]).collect()
    }

    fn overlap_at(&self, start: isize, next: &[Class]) -> Option<Overlap> {
        let placed = || (start..).zip(next);
        if !placed().all(|(offset, class)| self.is_possible(offset, class)) {
            return None;
        }
        let mut tests = Vec::new();
        for (offset, class) in placed() {
            let is_certain = self.known_at(offset).is_some_and(|known| known.is_within(class));
            if !is_certain {
                tests.push(SymbolTest { offset, class: class.clone() });
            }
        }
        Some(Overlap { offset: start, length: next.len(), tests })
    }

    fn is_possible(&self, offset: isize, class: &Class) -> bool {
        match self.known_at(offset) {
            Some(known) => known.meets(class),
            None => !class.is_within(&self.absent),
        }
    }

    /// `None` outside the replacement.
    fn known_at(&self, offset: isize) -> Option<&Class> {
        self.replacement.get(usize::try_from(offset).ok()?)
    }
}

/// The heads whose one symbol is in any match that has all of `classes`.
pub(crate) fn matched_heads(classes: &[impl Borrow<Class>], program: &Program) -> Class {
    let is_matched = |head: &&Class| classes.iter().any(|class| class.borrow().is_within(head));
    Class::union_of(program.heads.iter().filter(is_matched))
}
