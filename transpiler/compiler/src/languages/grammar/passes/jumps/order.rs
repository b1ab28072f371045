//! Which of several matches after a step is replaced first, and which others that leaves behind.

use crate::languages::grammar::ir::{Overlap, Program, Rule, Successor, SymbolTest, Turn};
use std::ops::RangeInclusive;

/// Sorts the `successors` of a step of `last`, and gives each its rivals.
pub(super) fn arrange(successors: &mut [Successor], last: &Rule, program: &Program) {
    successors.sort_by_key(|successor| {
        let turn = program.rules[successor.rule].turn;
        let is_in_next_pass = turn <= last.turn;
        (is_in_next_pass, turn, successor.overlap.offset, successor.shape)
    });
    for index in 0..successors.len() {
        if successors[index].shape.is_some() {
            successors[index].rivals = rivals(index, successors, last, program);
        }
    }
}

fn rivals(index: usize, successors: &[Successor], last: &Rule, program: &Program) -> Vec<usize> {
    let own = &successors[index];
    let mut rivals = Vec::new();
    for (other_index, other) in successors.iter().enumerate().skip(index + 1) {
        let own_rule = &program.rules[own.rule];
        let other_rule = &program.rules[other.rule];
        let is_destroyed =
            overlap(&own.overlap, &other.overlap) && have_known_order(own_rule, other_rule, last);
        if !is_destroyed && !exclude_each_other(own, other) {
            rivals.push(other_index);
        }
    }
    rivals
}

fn overlap(one: &Overlap, other: &Overlap) -> bool {
    let end = |it: &Overlap| it.offset + it.length as isize;
    one.offset < end(other) && other.offset < end(one)
}

/// Whether it is the same, for any rows of tables, which of two rules has its turn first after `last`.
fn have_known_order(one: &Rule, other: &Rule, last: &Rule) -> bool {
    let is_settled = |left: &Rule, right: &Rule| {
        let are_plain = left.table.is_none() && right.table.is_none();
        are_plain
            || turns(left).end() < turns(right).start()
            || turns(right).end() < turns(left).start()
    };
    is_settled(one, other) && is_settled(one, last) && is_settled(other, last)
}

fn turns(rule: &Rule) -> RangeInclusive<Turn> {
    rule.turn..=rule.rows().last().map_or(rule.turn, |row| row.turn)
}

fn exclude_each_other(one: &Successor, other: &Successor) -> bool {
    let is_excluded = |test: &SymbolTest| {
        let mut own_tests = one.overlap.tests.iter();
        own_tests.any(|own| own.offset == test.offset && !own.class.meets(&test.class))
    };
    other.overlap.tests.iter().any(is_excluded)
}
