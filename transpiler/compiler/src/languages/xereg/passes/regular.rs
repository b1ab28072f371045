//! Gives each largest regular part of a pattern to an automaton, which takes linear time and no stack.
//! Literal characters in a row become one comparison.
//!
//! ```text
//! ≠ a+ b
//! ```
//! ```text
//! stop [any, blind, empty, sure, effects, looks back] {a}
//! one or more [a, size 5] {b}
//!   'a' [a, size 1] {a-b}
//! 'b' [b, size 1] {sure}
//! ```
//! ```text
//! stop [any, blind, empty, sure, effects, looks back] {a}
//! dfa 0 [a, size 7] {sure}
//! ```

use crate::automata::Dfa;
use crate::languages::xereg::analysis::{
    gather_choice, gather_sequence, regular_part_branches, regular_pattern,
};
use crate::languages::xereg::ir::{Automata, Follow, Kind, Lookahead, Node, Program, Regular};
use crate::walk::{Tree, TreeMut};
use std::mem::take;

pub(super) fn run(program: &mut Program) {
    program.for_each_root(&mut compile);
}

fn compile(node: &mut Node, automata: &mut Automata) {
    if node.parts().is_empty() {
        return;
    }
    if let Some(text) = node.as_literal() {
        node.kind = Kind::Literal(text);
    } else if let Some(regular) = automaton_for(node, automata) {
        node.kind = Kind::Regular(regular);
    } else {
        gather_parts(node, automata);
        for part in node.parts_mut() {
            compile(part, automata);
        }
    }
}

/// The cheapest automaton that is right before what follows `node`.
fn automaton_for(node: &Node, automata: &mut Automata) -> Option<Regular> {
    let Kind::Complement(excluded) = &node.kind else { return embedded(node, automata) };
    match embedded(node, automata) {
        single @ Some(Regular::Single(_)) => single,
        _ => complement(excluded, automata),
    }
}

fn embedded(node: &Node, automata: &mut Automata) -> Option<Regular> {
    if !node.facts.is_embeddable() {
        return None;
    }
    let pattern = regular_pattern(node, automata)?;
    if !regular_part_branches(node) {
        return automata.first_way(&pattern).map(Regular::from);
    }
    if let Some(dfa) = automata.every_end(&pattern)
        && only_longest_is_viable(&automata.dfas[dfa].automaton, node.follow)
    {
        return Some(Regular::Single(dfa));
    }
    if let Kind::Repeat { required, .. } = node.kind
        && node.is_run()
    {
        return Some(Regular::Run { longest: automata.first_end(&pattern)?, required });
    }
    if only_branching_run(node).is_some() {
        return None;
    }
    automata.nfa(&pattern).map(Regular::Ways)
}

/// For a `¯` whose shorter ways matter, or whose operand has a `$`.
fn complement(excluded: &Node, automata: &mut Automata) -> Option<Regular> {
    if !excluded.facts.is_embeddable() {
        return None;
    }
    let pattern = regular_pattern(excluded, automata)?;
    automata.every_end(&pattern).map(Regular::Complement)
}

/// Whether `follow` fails at once after each match but the longest. `dfa` reports every end.
fn only_longest_is_viable(dfa: &Dfa, follow: Follow) -> bool {
    let viable = if follow.can_be_sure { Lookahead::ALL } else { follow.first };
    let classes = dfa.alphabet.classes.iter();
    let is_viable: Vec<bool> = classes.map(|class| Lookahead::of(class).overlaps(viable)).collect();
    let mut cells = dfa.rows.iter().flat_map(|row| row.iter().zip(&is_viable));
    !cells.any(|(cell, &is_viable)| is_viable && cell.accepts.is_some() && cell.next.is_some())
}

/// The position of a repeated class that is all that branches in a sequence, as in `ab .* c`. Giving
/// its characters back is cheaper than listing the ways of the whole.
fn only_branching_run(node: &Node) -> Option<usize> {
    let Kind::Sequence(items) = &node.kind else { return None };
    let mut branching =
        (0..items.len()).filter(|&position| regular_part_branches(&items[position]));
    let first = branching.next()?;
    (items[first].is_run() && branching.next().is_none()).then_some(first)
}

/// Joins those parts of `node` that can share an automaton, now that all of it gets none.
fn gather_parts(node: &mut Node, automata: &Automata) {
    let fits = node.facts.states.is_some_and(|states| automata.has_room_for(states));
    let run = if fits && node.facts.is_embeddable() { only_branching_run(node) } else { None };
    match (&mut node.kind, run) {
        (Kind::Sequence(items), Some(position)) => split_around(items, position),
        (Kind::Sequence(items), None) => gather_regular(items, List::Sequence),
        (Kind::Choice(options), _) => gather_regular(options, List::Choice),
        _ => {}
    }
}

/// Leaves the item at `position`, one node for all before it, and one for all after it.
fn split_around(items: &mut Vec<Node>, position: usize) {
    let after = items.split_off(position + 1);
    let run = items.split_off(position);
    for part in [take(items), run, after] {
        if !part.is_empty() {
            items.push(gather_sequence(part));
        }
    }
}

#[derive(Clone, Copy, PartialEq)]
enum List {
    Sequence,
    Choice,
}

/// Makes one node of each stretch of regular `nodes`, unless that would be all of them.
fn gather_regular(nodes: &mut Vec<Node>, list: List) {
    let mut stretches: Vec<Vec<Node>> = Vec::new();
    let mut last_is_regular = false;
    // In `a ?a(b|c)` the automaton has seen the character that the condition looks back at.
    let mut has_consumed = false;
    for node in take(nodes) {
        let facts = node.facts;
        let fits = facts.is_embeddable() || (facts.is_regular() && has_consumed);
        has_consumed = fits && list == List::Sequence && (has_consumed || !facts.can_be_empty);
        match stretches.last_mut() {
            Some(stretch) if fits && last_is_regular => stretch.push(node),
            _ => stretches.push(vec![node]),
        }
        last_is_regular = fits;
    }
    if stretches.len() == 1 {
        *nodes = stretches.remove(0);
        return;
    }
    let gather = match list {
        List::Sequence => gather_sequence,
        List::Choice => gather_choice,
    };
    *nodes = stretches.into_iter().map(gather).collect();
}

#[cfg(test)]
mod tests {
    use crate::languages::xereg::STAGES;
    use crate::languages::xereg::passes::assert_unchanged;

    #[test]
    fn the_example_holds() {
        STAGES.check_example(file!());
    }

    #[test]
    fn a_part_that_looks_back_past_its_start_stays() {
        assert_unchanged("regular", &["≠ ?a(b|c)", "≠ (<|a)", "≠ (<|a)¯"]);
    }

    #[test]
    fn shorter_ways_stay_where_the_rest_could_use_them() {
        let after = |source| STAGES.change("regular", source).after;
        assert!(after("< (g ~ a) b a+ _g").contains("run of one or more"));
        assert!(after("< (g ~ a) (ab)+ _g").contains("nfa"));
    }
}
