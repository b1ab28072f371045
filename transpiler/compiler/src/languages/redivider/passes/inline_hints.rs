//! Has rustc merge the small parsers of a recursion into the one that checks the stack. Left to
//! itself it keeps them apart, and a parser of short tokens then spends a tenth of its time on calls.

use crate::graph;
use crate::languages::redivider::ir::{Parser, Program, Shape};

/// In expressions, with what is merged into it.
const LARGEST_MERGED: usize = 100;
const MOST_CALLS: usize = 3;

pub(super) fn run(program: &mut Program) {
    let can_merge = |parser: &Parser| {
        parser.counts_steps && !parser.checks_stack && !matches!(parser.shape, Shape::Cycle(_))
    };
    // These edges have no cycle, since each cycle has a parser that checks the stack.
    let callees = |parser: &Parser| {
        let calls =
            parser.body.calls().into_iter().filter(|call| !call.is_jump).map(|call| call.parser);
        calls.filter(|&callee| can_merge(&program.parsers[callee])).collect()
    };
    let edges: Vec<Vec<usize>> = program.parsers.iter().map(callees).collect();
    let (callers, mut merged_sizes) = (graph::reversed(&edges), vec![0; edges.len()]);
    for index in graph::postorder(&edges) {
        let parser = &mut program.parsers[index];
        let size = parser.body.size()
            + edges[index].iter().map(|&callee| merged_sizes[callee]).sum::<usize>();
        parser.is_merged =
            size <= LARGEST_MERGED && (1..=MOST_CALLS).contains(&callers[index].len());
        merged_sizes[index] = if parser.is_merged { size } else { 0 };
    }
}
