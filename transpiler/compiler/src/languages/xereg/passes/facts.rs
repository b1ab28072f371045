//! Works out the [`Facts`] of every node, from the leaves up: what it can start with, whether it is
//! regular, and what it does to groups. All later optimizations rest on them, and the code of a choice
//! tries only the options that can start with the next byte.
//!
//! ```text
//! a*b
//! ```
//! ```text
//! sequence
//!   zero or more
//!     'a'
//!   'b'
//! ```
//! ```text
//! sequence [a-b, size 6]
//!   zero or more [a, blind, empty, sure, size 4]
//!     'a' [a, size 1]
//!   'b' [b, size 1]
//! ```

use crate::automata::SymbolSet;
use crate::graph::Cycles;
use crate::languages::xereg::analysis::{call_graph, choice_facts, sequence_facts};
use crate::languages::xereg::ir::{Facts, FunctionId, Group, Kind, Lookahead, Node, Program};
use crate::walk::{Tree, TreeMut};
use index_vec::{IndexVec, index_vec};

/// Something that is not regular, and may match any text.
const ANY_TEXT: Facts =
    Facts { first: Lookahead::ALL, can_fail: true, states: None, ..Facts::EMPTY };
/// A pattern that could be anything, apart from what it does to groups.
const OPAQUE: Facts = Facts { has_effects: true, looks_back: true, ..ANY_TEXT };

/// How often the functions of a cycle are gone through. They start as [`OPAQUE`], and whatever follows
/// from that is true, so no fixed point is needed. The first round finds what they do to groups, the
/// second tells their calls, and the third only makes the first bytes more exact.
const ROUNDS_FOR_A_CYCLE: usize = 3;

struct Annotator {
    functions: IndexVec<FunctionId, Facts>,
    /// Whether some sub-match is on `#`, so that a definition may change the subject.
    subject_can_change: bool,
    /// Whether some argument does more than to compare the subject with something.
    arguments_have_effects: bool,
}

pub(super) fn run(program: &mut Program) {
    let mut annotator = Annotator {
        functions: index_vec![OPAQUE; program.functions.len()],
        subject_can_change: program.nodes().any(is_sub_match_on_latest),
        arguments_have_effects: program.nodes().any(has_argument_with_effects),
    };
    let cycles = Cycles::of(&call_graph(program));
    for members in &cycles.members {
        let rounds = if cycles.is_cyclic[members[0]] { ROUNDS_FOR_A_CYCLE } else { 1 };
        for _ in 0..rounds {
            annotator.annotate_component(members, program);
        }
    }
    annotator.annotate(&mut program.main);
}

fn is_sub_match_on_latest(node: &Node) -> bool {
    matches!(&node.kind, Kind::Search(search) if search.subject.group() == Some(Group::Latest))
}

fn has_argument_with_effects(node: &Node) -> bool {
    let Kind::Call { argument: Some(argument), .. } = &node.kind else { return false };
    let acts =
        |node: &Node| matches!(node.kind, Kind::Stop | Kind::Call { .. } | Kind::Define { .. });
    argument.nodes().any(acts)
}

impl Annotator {
    /// The functions of a cycle all do to groups what one of them does.
    fn annotate_component(&mut self, members: &[FunctionId], program: &mut Program) {
        let mut uses = Facts::EMPTY;
        for &member in members {
            self.functions[member] = self.annotate(&mut program.functions[member].body);
            uses = uses.with_uses(self.functions[member]);
        }
        for &member in members {
            self.functions[member] = self.functions[member].with_uses(uses);
        }
    }

    fn annotate(&self, root: &mut Node) -> Facts {
        root.rewrite(&mut |node| node.facts = self.facts(node));
        root.facts
    }

    fn facts(&self, node: &Node) -> Facts {
        let mut facts = self.own_facts(node);
        facts.reads_groups |= node.group_read().is_some();
        for part in node.parts() {
            facts = facts.with_uses(part.facts);
        }
        facts.has_effects |= self.subject_can_change && facts.defines_groups;
        let is_silent = matches!(node.kind, Kind::Define { .. }) || node.is_probe();
        if is_silent && facts.has_effects {
            // `(g ~ ≠) a` has to be tried before any byte, although only `a` consumes.
            facts.first = Lookahead::ALL;
        }
        facts
    }

    /// The facts of `node`, without what its parts use.
    fn own_facts(&self, node: &Node) -> Facts {
        match &node.kind {
            Kind::Char(character) => Facts::one_of(&SymbolSet::single(*character)),
            Kind::Set(set) => Facts::one_of(set),
            Kind::Start => Facts { can_fail: true, looks_back: true, ..Facts::EMPTY },
            Kind::End => Facts {
                first: Lookahead::END,
                can_succeed_blind: false,
                can_fail: true,
                ..Facts::EMPTY
            },
            Kind::Stop => Facts { can_fail: false, ..OPAQUE },
            Kind::Sequence(items) => sequence_facts(items),
            Kind::Choice(options) => choice_facts(options),
            Kind::Repeat { body, required } => body.facts.repeated(*required),
            Kind::Condition { then, otherwise, .. } => {
                let can_fail = then.facts.can_fail || otherwise.facts.can_fail;
                Facts { can_fail, looks_back: true, ..then.facts.or(otherwise.facts) }
            }
            Kind::Complement(excluded) => {
                let states = complement_states(excluded);
                Facts { looks_back: excluded.facts.looks_back, states, ..ANY_TEXT }
            }
            Kind::Parameter => {
                Facts { uses_parameter: true, has_effects: self.arguments_have_effects, ..OPAQUE }
            }
            Kind::Call { function, .. } => {
                Facts { uses_parameter: false, states: None, ..self.functions[*function] }
            }
            Kind::Define { .. } => Facts { defines_groups: true, states: None, ..Facts::EMPTY },
            Kind::Search(_) if node.is_probe() => Facts { states: None, ..Facts::EMPTY },
            Kind::Search(_) | Kind::AnyOrder(_) | Kind::OneOf { .. } => ANY_TEXT,
            Kind::Literal(_) | Kind::Group(_) | Kind::Edited { .. } | Kind::Joined(_) => ANY_TEXT,
            Kind::Regular(_) | Kind::Without(_) | Kind::Jump(_) => Facts::UNKNOWN,
        }
    }
}

/// The complement of a regular pattern is regular, unless that looks at the text around it.
fn complement_states(excluded: &Node) -> Option<u32> {
    let states = excluded.facts.states?;
    let looks_ahead = excluded.nodes().any(|node| matches!(node.kind, Kind::End));
    (!excluded.facts.looks_back && !looks_ahead).then(|| states.saturating_add(4))
}

#[cfg(test)]
mod tests {
    use crate::languages::xereg::STAGES;

    #[test]
    fn the_example_holds() {
        STAGES.check_example(file!());
    }

    #[test]
    fn a_definition_with_effects_is_ruled_out_by_no_byte() {
        let after = |source| STAGES.change("facts", source).after;
        assert!(after("(g ~ a)").contains("define g [none,"));
        assert!(after("(g ~ ≠)").contains("define g [any,"));
    }

    #[test]
    fn each_call_on_a_cycle_defines_what_any_of_its_functions_does() {
        let after = STAGES.change("facts", "[f ~ ø @a h] [h ~ ø @b k] [k ~ ø @(g ~ c) f] f").after;
        let calls: Vec<&str> = after.lines().filter(|line| line.contains("call")).collect();
        assert_eq!(calls.len(), 4);
        assert!(calls.iter().all(|call| call.contains("defines")), "{after}");
    }
}
