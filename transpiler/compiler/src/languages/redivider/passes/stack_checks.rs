//! Chooses the parsers that check for a full stack: one on each recursive cycle, and one now and
//! then on a long chain of calls.

use crate::graph;
use crate::languages::redivider::ir::{Parser, Program, Shape};

const MOST_UNCHECKED_CALLS: usize = 16;

pub(super) fn run(program: &mut Program) {
    // A trampoline always checks, so the calls that go through one need no attention.
    let is_trampolined = |index: usize| matches!(program.parsers[index].shape, Shape::Cycle(_));
    let callees = |parser: &Parser| {
        let calls = parser
            .body
            .calls()
            .into_iter()
            .filter(|call| !call.is_jump && !is_trampolined(call.parser));
        calls.map(|call| call.parser).collect()
    };
    let edges: Vec<Vec<usize>> = program.parsers.iter().map(callees).collect();
    let mut depths: Vec<Option<usize>> = vec![None; edges.len()];
    let order = graph::postorder(&edges);
    for &index in &order {
        let mut depth = 1;
        for &callee in &edges[index] {
            match depths[callee] {
                Some(below) => depth = depth.max(below + 1),
                None => program.parsers[callee].checks_stack = true,
            }
        }
        let parser = &mut program.parsers[index];
        parser.checks_stack |= depth > MOST_UNCHECKED_CALLS;
        depths[index] = Some(if depth > MOST_UNCHECKED_CALLS { 0 } else { depth });
    }
    for index in order {
        program.parsers[index].calls_to_next_check = calls_to_next_check(index, program);
    }
}

/// Those of its callees that do not check have to be known.
fn calls_to_next_check(index: usize, program: &Program) -> Option<usize> {
    let calls = program.parsers[index].body.calls();
    let callees =
        calls.iter().filter(|call| !call.is_jump).map(|call| &program.parsers[call.parser]);
    let distance = |callee: &Parser| {
        let checks = callee.checks_stack || matches!(callee.shape, Shape::Cycle(_));
        if checks { Some(1) } else { Some(callee.calls_to_next_check? + 1) }
    };
    callees.filter_map(distance).max()
}
