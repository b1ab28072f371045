//! Finds the classes with which every match of a rule starts.
//!
//! They are tested at 64 positions at once, and the rule's own matching code runs only where they
//! fit. A rule with one shape needs none, since all of its pattern is tested that way, and a long
//! shape has its first part.
//!
//! ```text
//! x = open "ab"+ close
//! . open "ab" close
//! ```
//!
//! ```text
//! state 2: take close; match
//! wakes all
//! ```
//!
//! ```text
//! state 2: take close; match
//! starts with open 'a 'b
//! wakes all
//! ```

use crate::languages::grammar::analysis::{Nfa, Node, widened};
use crate::languages::grammar::ir::{Class, LONGEST_SHAPE, Program};

/// Each class is one more test of every block, and the later ones rule out less and less.
const LONGEST_PREFIX: usize = 3;
const _: () = assert!(LONGEST_PREFIX <= LONGEST_SHAPE, "a test of a block reads no further");

pub(super) fn run(program: &mut Program) {
    for rule in &mut program.rules {
        if rule.only_shape().is_none() && rule.long_shape().is_none() {
            rule.prefix = prefix(&Nfa::new(&rule.pattern));
        }
    }
}

fn prefix(nfa: &Nfa<'_>) -> Vec<Class> {
    let edges = nfa.free_edges();
    let mut prefix = Vec::new();
    let mut frontier = vec![nfa.start];
    while prefix.len() < LONGEST_PREFIX {
        let reached = edges.postorder_from(frontier.drain(..));
        if reached.contains(&Nfa::ACCEPT) {
            break;
        }
        let mut classes = Vec::new();
        for node in reached {
            if let Node::One { class, next } = nfa.nodes[node] {
                classes.push(class);
                frontier.push(next);
            } else if let Node::Run { class, .. } = nfa.nodes[node] {
                classes.push(class);
                frontier.push(node);
            }
        }
        prefix.push(widened(Class::union_of(classes)));
    }
    prefix
}

#[cfg(test)]
mod tests {
    use crate::languages::grammar::STAGES;

    #[test]
    fn the_example_holds() {
        STAGES.check_example(file!());
    }

    #[test]
    fn a_prefix_ends_with_the_shortest_match() {
        assert!(STAGES.change("prefix", "x = a (b b)*\n.").after.contains("starts with a\n"));
    }

    #[test]
    fn a_rule_with_one_shape_gets_none() {
        let change = STAGES.change("prefix", "x = a b\n.");
        assert_eq!(change.after, change.before);
    }
}
