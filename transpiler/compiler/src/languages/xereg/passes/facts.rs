//! Works out the [`Facts`] of every node, from the leaves up.

use crate::automata::SymbolSet;
use crate::graph::Components;
use crate::languages::xereg::ast::{Group, Kind, Node, Program, Subject};
use crate::languages::xereg::lookahead::Lookahead;
use crate::languages::xereg::plan::Facts;

const EMPTY: Facts = Facts {
    first: Lookahead::NONE,
    passes: true,
    can_be_empty: true,
    can_fail: false,
    has_effects: false,
    reads_groups: false,
    defines_groups: false,
    uses_parameter: false,
    looks_back: false,
    states: Some(1),
};
/// Something that is not regular, and may match any text.
const TEXT: Facts = Facts { first: Lookahead::ALL, can_fail: true, states: None, ..EMPTY };
/// What is assumed of a recursive call. Whatever follows from it is true, so no fixed point is needed.
const UNKNOWN: Facts = Facts { has_effects: true, looks_back: true, ..TEXT };

struct Annotator {
    functions: Vec<Facts>,
    /// Whether some sub-match follows `#`, so that a definition may change the subject.
    follows: bool,
}

pub(super) fn annotate(program: &mut Program) {
    let mut follows = false;
    for root in program.roots() {
        root.walk(&mut |node| {
            follows |=
                matches!(node.kind, Kind::Search(_)) && node.group_read() == Some(Group::Latest);
        });
    }
    let mut annotator = Annotator { functions: vec![UNKNOWN; program.functions.len()], follows };
    let components = Components::new(&program.call_graph());
    for members in &components.members {
        let rounds = if components.is_cyclic[members[0]] { 3 } else { 1 };
        for _ in 0..rounds {
            let mut all = EMPTY;
            for &member in members {
                annotator.functions[member] =
                    annotator.annotate(&mut program.functions[member].body);
                all = all.with_uses(&annotator.functions[member]);
            }
            // The functions of a cycle all do to groups what one of them does.
            for &member in members {
                annotator.functions[member] = annotator.functions[member].with_uses(&all);
            }
        }
    }
    annotator.annotate(&mut program.main);
}

impl Annotator {
    fn annotate(&self, root: &mut Node) -> Facts {
        root.rewrite(&mut |node| node.plan.facts = self.facts(node));
        root.plan.facts
    }

    fn facts(&self, node: &Node) -> Facts {
        let own = match &node.kind {
            Kind::Char(character) => one_of(&SymbolSet::single(*character)),
            Kind::Set(set) => one_of(set),
            Kind::Start => Facts { can_fail: true, looks_back: true, ..EMPTY },
            Kind::End => Facts { first: Lookahead::END, passes: false, can_fail: true, ..EMPTY },
            Kind::Stop => Facts { can_fail: false, ..UNKNOWN },
            Kind::Sequence(items) => sequence(items),
            Kind::Choice(options) => choice(options),
            Kind::Repeat { body, required } => repeat(body.plan.facts, *required),
            Kind::Condition { then, otherwise, .. } => {
                let (then, otherwise) = (then.plan.facts, otherwise.plan.facts);
                let can_fail = then.can_fail || otherwise.can_fail;
                Facts { can_fail, looks_back: true, ..either(then, otherwise) }
            }
            Kind::Complement(excluded) => {
                Facts { looks_back: excluded.plan.facts.looks_back, ..TEXT }
            }
            Kind::Parameter => Facts { uses_parameter: true, ..UNKNOWN },
            Kind::Call { function, .. } => {
                Facts { uses_parameter: false, states: None, ..self.functions[*function] }
            }
            Kind::Define { .. } => self.silent(Facts { defines_groups: true, ..EMPTY }, node),
            Kind::Search(search) if matches!(search.subject, Subject::Probe(_)) => {
                self.silent(EMPTY, node)
            }
            _ => TEXT,
        };
        let own = Facts { reads_groups: own.reads_groups || node.group_read().is_some(), ..own };
        let mut facts =
            node.parts().into_iter().fold(own, |own, part| own.with_uses(&part.plan.facts));
        facts.has_effects |= self.follows && facts.defines_groups;
        facts
    }

    /// The facts of a `node` that consumes nothing and never fails.
    fn silent(&self, own: Facts, node: &Node) -> Facts {
        let facts = node.parts().into_iter().fold(own, |own, part| own.with_uses(&part.plan.facts));
        let shows = facts.has_effects || (self.follows && facts.defines_groups);
        Facts { first: if shows { Lookahead::ALL } else { Lookahead::NONE }, states: None, ..facts }
    }
}

fn one_of(set: &SymbolSet) -> Facts {
    Facts { first: Lookahead::of(set), passes: false, can_be_empty: false, can_fail: true, ..EMPTY }
}

fn states(a: Facts, b: Facts) -> Option<usize> {
    Some(a.states?.saturating_add(b.states?))
}

pub(super) fn sequence(items: &[Node]) -> Facts {
    items.iter().map(|item| item.plan.facts).fold(EMPTY, |before, item| Facts {
        first: if before.passes { before.first | item.first } else { before.first },
        passes: before.passes && item.passes,
        can_be_empty: before.can_be_empty && item.can_be_empty,
        can_fail: before.can_fail || item.can_fail,
        looks_back: before.looks_back || (before.can_be_empty && item.looks_back),
        states: states(before, item),
        ..before.with_uses(&item)
    })
}

pub(super) fn choice(options: &[Node]) -> Facts {
    options.iter().map(|option| option.plan.facts).reduce(either).unwrap_or(EMPTY)
}

fn either(a: Facts, b: Facts) -> Facts {
    Facts {
        first: a.first | b.first,
        passes: a.passes || b.passes,
        can_be_empty: a.can_be_empty || b.can_be_empty,
        can_fail: a.can_fail && b.can_fail,
        looks_back: a.looks_back || b.looks_back,
        states: states(a, b).map(|states| states.saturating_add(1)),
        ..a.with_uses(&b)
    }
}

pub(super) fn repeat(body: Facts, required: bool) -> Facts {
    let copies = 1 + usize::from(required);
    let states = body.states.map(|states| states.saturating_mul(copies).saturating_add(3));
    match required {
        true => Facts { states, ..body },
        false => Facts { passes: true, can_be_empty: true, can_fail: false, states, ..body },
    }
}
