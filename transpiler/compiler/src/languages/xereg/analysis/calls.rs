//! Which functions call which.

use crate::graph::Graph;
use crate::languages::xereg::ir::{FunctionId, Kind, Node, Program};
use crate::walk::Tree;
use index_vec::IndexVec;

pub(crate) fn call_graph(program: &Program) -> Graph<FunctionId> {
    program.functions.iter().map(|function| callees(&function.body)).collect()
}

/// Whether the main search leads to each function.
pub(crate) fn reached_functions(program: &Program) -> IndexVec<FunctionId, bool> {
    if program.functions.is_empty() {
        return IndexVec::new();
    }
    call_graph(program).reached_from(callees(&program.main))
}

fn callees(root: &Node) -> Vec<FunctionId> {
    let callee = |node: &Node| match node.kind {
        Kind::Call { function, .. } => Some(function),
        _ => None,
    };
    root.nodes().filter_map(callee).collect()
}
