//! A regular node as the pattern that automata are built from.

use crate::automata::{Dfa, EmptyRounds, Neighbour, Nfa, Pattern, Preference, SymbolSet};
use crate::bug::bug;
use crate::languages::xereg::ir::{Automata, Kind, Node, RegularPattern};
use std::rc::Rc;

/// The operand of a `¯` is made deterministic first, within these. Past them the `¯` is not regular.
const MOST_EXCLUDED_NODES: usize = 1000;
const MOST_EXCLUDED_STATES: usize = 64;

/// `None` unless `node` is regular and fits the budget. In this pattern `<` never holds.
pub(crate) fn regular_pattern(node: &Node, automata: &Automata) -> Option<RegularPattern> {
    within_budget(node, automata, &Pattern::choice([]))
}

/// The same for the start of the subject, so `<` holds where the automaton starts.
pub(crate) fn regular_pattern_at_start(node: &Node, automata: &Automata) -> Option<RegularPattern> {
    within_budget(node, automata, &Pattern::start())
}

fn within_budget(node: &Node, automata: &Automata, start: &Pattern) -> Option<RegularPattern> {
    if !automata.has_room_for(node.facts.states?) {
        return None;
    }
    Some(RegularPattern { pattern: translate(node, start)?, span: node.span })
}

/// For a `¯`, if it is regular and its automaton is small.
pub(super) fn complement_pattern(node: &Node) -> Option<Pattern> {
    node.facts.states?;
    translate(node, &Pattern::choice([]))
}

/// `start` is what `<` becomes.
fn translate(node: &Node, start: &Pattern) -> Option<Pattern> {
    let part = |part: &Node| translate(part, start);
    let each = |parts: &[Node]| parts.iter().map(part).collect::<Option<Vec<Pattern>>>();
    Some(match &node.kind {
        Kind::Char(character) => Pattern::set(SymbolSet::single(*character)),
        Kind::Set(set) => Pattern::set(set.clone()),
        Kind::Start => start.clone(),
        Kind::End => Pattern::end(),
        Kind::Sequence(items) => Pattern::sequence(each(items)?),
        Kind::Choice(options) => Pattern::choice(each(options)?),
        Kind::Repeat { body, required } => part(body)?.repeat(u32::from(*required), None),
        Kind::Condition { last, then, otherwise } => {
            let tested = Neighbour { edge: false, symbols: last.clone() };
            let others = Neighbour { edge: true, symbols: SymbolSet::any_char().without(last) };
            Pattern::choice([after(tested, part(then)?), after(others, part(otherwise)?)])
        }
        Kind::Complement(excluded) => complement(part(excluded)?)?,
        _ => bug("a pattern whose states are counted is regular"),
    })
}

fn after(previous: Neighbour, pattern: Pattern) -> Pattern {
    Pattern::sequence([Pattern::look(previous, Neighbour::anything()), pattern])
}

fn complement(excluded: Pattern) -> Option<Pattern> {
    let nfa = Nfa::new(&[excluded], EmptyRounds::Skipped, MOST_EXCLUDED_NODES).ok()?;
    let dfa = Dfa::new(&nfa, &SymbolSet::any_char(), Preference::All, MOST_EXCLUDED_STATES).ok()?;
    Some(Pattern::Longest(Rc::new(dfa.complement())))
}
