//! Gives each largest regular part of a program to an automaton, and each search its strategy.

mod automata;
mod search;

use super::{chunk, commit, simplify};
use crate::languages::xereg::ast::{Kind, Node, Program};
use crate::languages::xereg::plan::Regular;
use automata::Automata;

pub(super) fn compile(program: &mut Program) {
    let mut compiler = Compiler { automata: Automata::new() };
    program.roots_mut().for_each(|root| compiler.node(root));
}

struct Compiler {
    automata: Automata,
}

impl Compiler {
    fn node(&mut self, node: &mut Node) {
        if node.parts().is_empty() {
            return;
        } else if is_literal(node) {
            node.kind = simplify::literal(node.items());
            return;
        } else if self.replace(node).or_else(|| self.complement(node)).is_some() {
            return;
        }
        match &mut node.kind {
            Kind::Search(search) => return self.search(search),
            Kind::Sequence(items) => gather_runs(items, chunk::sequence, true),
            Kind::Choice(options) => gather_runs(options, chunk::choice, false),
            _ => {}
        }
        node.parts_mut().into_iter().for_each(|part| self.node(part));
    }

    /// Replaces a regular node by the cheapest code that is right before what follows it.
    fn replace(&mut self, node: &mut Node) -> Option<()> {
        let pattern = is_embeddable(node).then(|| self.automata.pattern(node, false))??;
        let regular = if !commit::mark(node, &[]) {
            self.automata.first_way(&pattern)?
        } else if let Some(longest) = self.automata.only_viable_way(&pattern, node.plan.follow) {
            Regular::Single(longest)
        } else if let Some(required) = as_run(node) {
            Regular::Run { longest: self.automata.first(&pattern)?, required }
        } else if self.split_at_run(node) {
            return Some(());
        } else {
            Regular::Ways(self.automata.nfa(&pattern)?)
        };
        node.kind = Kind::Regular(regular);
        Some(())
    }

    /// If one repeated class is all that branches in a sequence, it gets code of its own.
    fn split_at_run(&mut self, node: &mut Node) -> bool {
        let Kind::Sequence(items) = &mut node.kind else { return false };
        let branching =
            Vec::from_iter((0..items.len()).filter(|&index| items[index].plan.branches));
        let [index] = branching[..] else { return false };
        if as_run(&items[index]).is_none() {
            return false;
        }
        let (after, run) = (items.split_off(index + 1), items.split_off(index));
        let parts = [std::mem::take(items), run, after].into_iter().filter(|part| !part.is_empty());
        items.extend(parts.map(chunk::sequence));
        items.iter_mut().for_each(|item| self.node(item));
        true
    }

    /// Gives the operand of a `¯` an automaton for all its ends, if it can have one.
    fn complement(&mut self, node: &mut Node) -> Option<()> {
        let Kind::Complement(excluded) = &node.kind else { return None };
        let pattern = self.automata.pattern(excluded, false).filter(|_| is_embeddable(excluded))?;
        node.kind = Kind::Regular(Regular::Complement(self.automata.every_end(&pattern)?));
        Some(())
    }
}

fn is_literal(node: &Node) -> bool {
    node.items().iter().all(|item| matches!(item.kind, Kind::Char(_)))
}

/// Whether an automaton can match it in the middle of a match.
fn is_embeddable(node: &Node) -> bool {
    node.plan.facts.states.is_some() && !node.plan.facts.looks_back
}

/// Whether it is a `+`, if it is a repeated class.
fn as_run(node: &Node) -> Option<bool> {
    let Kind::Repeat { body, required } = &node.kind else { return None };
    body.as_set().map(|_| *required)
}

/// Makes one node of each run of regular `nodes`, unless that would be all of them. In a sequence,
/// an item that looks back can join a run that has consumed something.
fn gather_runs(nodes: &mut Vec<Node>, gather: fn(Vec<Node>) -> Node, in_sequence: bool) {
    let mut runs: Vec<Vec<Node>> = Vec::new();
    let (mut is_open, mut has_consumed) = (false, false);
    for node in std::mem::take(nodes) {
        let facts = node.plan.facts;
        let fits = facts.states.is_some() && (!facts.looks_back || has_consumed);
        has_consumed = fits && in_sequence && (has_consumed || !facts.can_be_empty);
        match runs.last_mut() {
            Some(run) if fits && is_open => run.push(node),
            _ => runs.push(vec![node]),
        }
        is_open = fits;
    }
    *nodes = if runs.len() == 1 { runs.remove(0) } else { runs.into_iter().map(gather).collect() };
}
