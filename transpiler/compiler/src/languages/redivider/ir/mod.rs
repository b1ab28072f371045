//! A checked program, in the form that the passes rewrite.

mod expr;
mod first;
mod ids;
mod print;

pub(super) use expr::{Alternative, Arm, Call, Expr, Failure, Role, Step, Use, Within};
pub(super) use first::{END, First, Firsts, any_byte};
pub(super) use ids::{
    DeclarationId, ParserId, RegexId, ScanId, SiteId, SlotId, TrampolineId, VariableId,
};
pub(super) use print::print;

use super::regex::{CompiledRegex, Search};
use crate::graph::Graph;
use crate::source::Span;
use index_vec::IndexVec;

pub(super) struct Program {
    pub(super) declarations: IndexVec<DeclarationId, Declaration>,
    /// First one for each declaration, and then the variants that build no result.
    pub(super) parsers: IndexVec<ParserId, Parser>,
    pub(super) regexes: IndexVec<RegexId, Regex>,
    pub(super) scans: IndexVec<ScanId, Scan>,
    pub(super) sites: IndexVec<SiteId, Site>,
    pub(super) firsts: Firsts,
    pub(super) entry: Option<DeclarationId>,
    /// The parsers that share each trampoline.
    pub(super) trampolines: IndexVec<TrampolineId, Vec<ParserId>>,
    /// Whether build time matters more than the last bit of speed, so that nothing is inlined.
    pub(super) is_large: bool,
}

pub(super) struct Declaration {
    pub(super) name: String,
    pub(super) name_span: Span,
    pub(super) parameters: Vec<String>,
    pub(super) span: Span,
    /// The site of its whole body.
    pub(super) site: SiteId,
}

/// What becomes one function.
#[derive(Clone)]
pub(super) struct Parser {
    pub(super) declaration: DeclarationId,
    /// The declaration's parameters come first.
    pub(super) variables: IndexVec<VariableId, Variable>,
    /// Those of the declaration's parameters that its callers pass, in order.
    pub(super) parameters: Vec<VariableId>,
    pub(super) body: Expr,
    pub(super) builds_result: bool,
    pub(super) counts_steps: bool,
    pub(super) jumps: Jumps,
    /// How many variables its parts share.
    pub(super) frame_size: usize,
    pub(super) checks_stack: bool,
    /// The most calls that it makes inside each other before one checks the stack, if any does.
    pub(super) calls_to_next_check: Option<usize>,
    /// Whether it and all that it calls need so little stack that a host can call it on its own.
    pub(super) is_shallow: bool,
    /// Whether rustc is told to inline it.
    pub(super) is_merged: bool,
}

/// Where the jumps in a parser's body go.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Jumps {
    /// It has none.
    Nowhere,
    /// Back to its own start.
    Loop,
    /// Out to a trampoline, which makes the next call.
    Trampoline(TrampolineId),
}

#[derive(Clone)]
pub(super) struct Variable {
    pub(super) name: String,
    /// Whether it is kept as two positions in the input.
    pub(super) is_stretch: bool,
    /// Its place in the parser's frame, if parts share it.
    pub(super) slot: Option<SlotId>,
}

/// All the regexes that are written alike. The fields are those of the first.
pub(super) struct Regex {
    pub(super) compiled: CompiledRegex,
    /// With its slashes.
    pub(super) span: Span,
    pub(super) declaration: DeclarationId,
    /// The `x` of a line `x: /regex/`.
    pub(super) variable: Option<String>,
}

/// The rounds of a loop that only pass over a character, all at once.
pub(super) struct Scan {
    pub(super) declaration: DeclarationId,
    /// Those that such a round tries in vain.
    pub(super) regexes: Vec<RegexId>,
    pub(super) search: Search,
    pub(super) steps_a_round: usize,
}

/// A part of the program that a message about a failure can name.
pub(super) struct Site {
    pub(super) declaration: DeclarationId,
    pub(super) span: Span,
    /// What this part calls, if it is a call.
    pub(super) callee: Option<DeclarationId>,
    /// A description of each regex that it can start with.
    pub(super) expected: Vec<String>,
}

impl Site {
    /// How many descriptions the runtime lists in a message. Generated code fails to compile beside
    /// a runtime with another number.
    pub(super) const MOST_EXPECTED: usize = 12;
}

impl Program {
    /// It has an edge for each call.
    pub(super) fn call_graph(&self) -> Graph<ParserId> {
        self.graph_of_calls(&|_| true)
    }

    /// It has an edge for each call that `counts`.
    pub(super) fn graph_of_calls(&self, counts: &dyn Fn(&Call) -> bool) -> Graph<ParserId> {
        let mut edges = Vec::new();
        for parser in &self.parsers {
            let mut callees = Vec::new();
            for call in parser.body.calls() {
                if counts(call) {
                    callees.push(call.parser);
                }
            }
            edges.push(callees);
        }
        Graph::from_iter(edges)
    }
}

impl Parser {
    /// One about which nothing is known yet. Its first `arity` variables are its parameters.
    pub(super) fn new(
        declaration: DeclarationId,
        variables: IndexVec<VariableId, Variable>,
        arity: usize,
        body: Expr,
    ) -> Self {
        Parser {
            declaration,
            variables,
            parameters: (0..arity).map(VariableId::new).collect(),
            body,
            builds_result: true,
            counts_steps: false,
            jumps: Jumps::Nowhere,
            frame_size: 0,
            checks_stack: false,
            calls_to_next_check: None,
            is_shallow: false,
            is_merged: false,
        }
    }

    pub(super) fn trampoline(&self) -> Option<TrampolineId> {
        match self.jumps {
            Jumps::Trampoline(trampoline) => Some(trampoline),
            Jumps::Nowhere | Jumps::Loop => None,
        }
    }
}
