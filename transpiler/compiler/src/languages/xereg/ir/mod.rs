//! The program as the passes rewrite it. As it comes from `check` it means plain backtracking: each
//! field that a pass fills in starts with the value that assumes nothing.

mod automata;
mod construct;
mod facts;
mod node;
mod print;
mod search;

pub(super) use super::ast::{Edit, Group};
pub(super) use crate::automata::Lookahead;
pub(super) use automata::{Automata, DfaId, FirstWay, NfaId, Regular, RegularPattern};
pub(super) use construct::Construct;
pub(super) use facts::{Facts, Follow};
pub(super) use node::{merge_runs, union};
pub(super) use print::print;
pub(super) use search::{Memo, MemoId, Strategy, Subject};

use crate::automata::{Prefilter, Segment, SymbolSet};
use crate::source::Span;
use crate::walk::{Tree, TreeMut};
use index_vec::IndexVec;
use std::iter::once;

index_vec::define_index_type! {
    pub(crate) struct FunctionId = u32;
}

pub(crate) struct Program {
    /// A [`Kind::Search`] of the input.
    pub(crate) main: Node,
    pub(crate) functions: IndexVec<FunctionId, Function>,
    pub(crate) automata: Automata,
    /// How the source is nested, for comments.
    pub(crate) constructs: Construct,
    pub(crate) is_traced: bool,
}

pub(crate) struct Function {
    /// `None` for the operand of a `±` or an `@`.
    pub(crate) name: Option<char>,
    pub(crate) has_parameter: bool,
    pub(crate) body: Node,
    pub(crate) span: Span,
    /// Whether no call needs a way of matching other than the first.
    pub(crate) is_committed: bool,
    /// Whether it has jumps, and so is run by a trampoline.
    pub(crate) jumps: bool,
}

#[derive(Clone)]
pub(crate) struct Node {
    pub(crate) kind: Kind,
    /// It covers the source that the node comes from. Once nodes are merged it may cut into a
    /// construct, which [`Construct::around`] mends.
    pub(crate) span: Span,
    pub(crate) facts: Facts,
    pub(crate) follow: Follow,
    /// Whether going back into it is known to be of no use.
    pub(crate) is_committed: bool,
    /// Whether it is the item of an option from which on the later options are out of reach.
    pub(crate) closes_choice: bool,
}

#[derive(Clone)]
pub(crate) enum Kind {
    Char(char),
    Set(SymbolSet),
    Start,
    End,
    Stop,
    Sequence(Vec<Node>),
    Choice(Vec<Node>),
    Repeat {
        body: Box<Node>,
        required: bool,
    },
    Complement(Box<Node>),
    /// `(÷x÷)¯`: any text in which the search finds no `x`, the longest first.
    Without(Box<Search>),
    Condition {
        last: SymbolSet,
        then: Box<Node>,
        otherwise: Box<Node>,
    },
    Parameter,
    Call {
        function: FunctionId,
        argument: Option<Box<Node>>,
    },
    /// A call that takes the place of its caller.
    Jump(FunctionId),
    Define {
        group: Group,
        value: Box<Node>,
        memo: Memo,
    },
    AnyOrder(Group),
    /// One character of a text, or `any` at all. The text is worked out even then.
    OneOf {
        text: Box<Node>,
        any: bool,
    },
    Regular(Regular),

    // These stand for a text. As a pattern each matches its text, except for a probe.
    Literal(String),
    Group(Group),
    Search(Box<Search>),
    Edited {
        text: Box<Node>,
        edits: Vec<Edit>,
    },
    Joined(Vec<Node>),
}

#[derive(Clone)]
pub(crate) struct Search {
    pub(crate) subject: Subject,
    /// What is done once, before the first start is tried.
    pub(crate) prelude: Vec<Node>,
    /// What is left to code, after any automaton of the strategy.
    pub(crate) pattern: Node,
    pub(crate) strategy: Strategy,
    pub(crate) prefilter: Prefilter,
    pub(crate) group_needle: Option<GroupNeedle>,
    pub(crate) memo: Memo,
}

/// A text that every match has. It is made of groups, so it is known only when the search starts.
#[derive(Clone)]
pub(crate) struct GroupNeedle {
    pub(crate) text: Node,
    pub(crate) lead: Segment,
}

impl Program {
    /// The main search and the body of each function.
    pub(crate) fn roots(&self) -> impl Iterator<Item = &Node> {
        once(&self.main).chain(self.functions.iter().map(|function| &function.body))
    }

    pub(crate) fn nodes(&self) -> impl Iterator<Item = &Node> {
        self.roots().flat_map(Tree::nodes)
    }

    /// Calls `change` on each node, after its parts.
    pub(crate) fn rewrite(&mut self, change: &mut dyn FnMut(&mut Node)) {
        self.for_each_root(&mut |root, _| root.rewrite(change));
    }

    pub(crate) fn for_each_root(&mut self, change: &mut dyn FnMut(&mut Node, &mut Automata)) {
        change(&mut self.main, &mut self.automata);
        for function in &mut self.functions {
            change(&mut function.body, &mut self.automata);
        }
    }

    /// Calls `change` on each search, before those in it. So the program's own search, which has the
    /// longest subject, is the first to draw on a budget.
    pub(crate) fn for_each_search(&mut self, change: &mut dyn FnMut(&mut Search, &mut Automata)) {
        self.for_each_root(&mut |root, automata| {
            let mut pending = vec![root];
            while let Some(node) = pending.pop() {
                if let Kind::Search(search) | Kind::Without(search) = &mut node.kind {
                    change(search, automata);
                }
                pending.extend(node.parts_mut().into_iter().rev());
            }
        });
    }
}
