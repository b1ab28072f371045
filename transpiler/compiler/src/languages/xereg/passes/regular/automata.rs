//! Builds automata within a budget, and each only once.

use crate::automata::{Dfa, EmptyRounds, Matchers, Neighbour, Nfa, Pattern, Preference, SymbolSet};
use crate::languages::xereg::ast::{Kind, Node};
use crate::languages::xereg::lookahead::Lookahead;
use crate::languages::xereg::plan::{Follow, Regular};
use std::collections::HashMap;
use std::rc::Rc;

/// The states of all of a program's nondeterministic automata. Past this, patterns backtrack.
const NFA_BUDGET: usize = 200_000;
const MOST_NFA_STATES: usize = 50_000;
/// The same for the deterministic ones. One that turns out too big counts in full.
const DFA_BUDGET: usize = 60_000;
const MOST_DFA_STATES: usize = 4_000;

pub(super) struct Automata {
    nfas: HashMap<Pattern, Option<Rc<Nfa>>>,
    dfas: HashMap<(Pattern, bool), Option<Rc<Dfa>>>,
    nfa_budget: usize,
    dfa_budget: usize,
}

impl Automata {
    pub(super) fn new() -> Self {
        let (nfas, dfas) = Default::default();
        Automata { nfas, dfas, nfa_budget: NFA_BUDGET, dfa_budget: DFA_BUDGET }
    }

    /// The pattern of a `node` that is regular and fits the budget. `<` holds where the automaton
    /// starts if it does so `at_start` of the subject, and else nowhere.
    pub(super) fn pattern(&self, node: &Node, at_start: bool) -> Option<Pattern> {
        let fits = node.plan.facts.states? <= self.nfa_budget.min(MOST_NFA_STATES);
        fits.then(|| lower(node, at_start))
    }

    pub(super) fn nfa(&mut self, pattern: &Pattern) -> Option<Rc<Nfa>> {
        let nfa = self.nfas.entry(pattern.clone()).or_insert_with(|| {
            let patterns = std::slice::from_ref(pattern);
            let nfa = Nfa::new(patterns, EmptyRounds::Skipped, 4 * MOST_NFA_STATES).ok()?;
            self.nfa_budget = self.nfa_budget.saturating_sub(nfa.states.len());
            Some(Rc::new(nfa))
        });
        nfa.clone()
    }

    fn dfa(&mut self, pattern: &Pattern, preference: Preference) -> Option<Rc<Dfa>> {
        let nfa = self.nfa(pattern)?;
        let key = (pattern.clone(), preference == Preference::First);
        let dfa = self.dfas.entry(key).or_insert_with(|| {
            let most = (256 + 4 * nfa.states.len()).min(MOST_DFA_STATES).min(self.dfa_budget);
            let dfa = Dfa::new(&nfa, &SymbolSet::any_char(), preference, most).ok();
            // A search may need it as a table.
            let dfa = dfa.filter(|dfa| Matchers::default().table(dfa).is_ok());
            self.dfa_budget -= dfa.as_ref().map_or(most, |dfa| dfa.rows.len().min(most));
            dfa.map(Rc::new)
        });
        dfa.clone()
    }

    /// The automaton for the end that backtracking would find first.
    pub(super) fn first(&mut self, pattern: &Pattern) -> Option<Rc<Dfa>> {
        self.dfa(pattern, Preference::First)
    }

    /// The automaton that reports each end, in the order of the text.
    pub(super) fn every_end(&mut self, pattern: &Pattern) -> Option<Rc<Dfa>> {
        self.dfa(pattern, Preference::All)
    }

    /// The code for a pattern of which only the first end matters.
    pub(super) fn first_way(&mut self, pattern: &Pattern) -> Option<Regular> {
        self.first(pattern).map(Regular::Single).or_else(|| self.nfa(pattern).map(Regular::Ways))
    }

    /// The automaton for the longest match, if `follow` fails at once after each shorter one.
    pub(super) fn only_viable_way(&mut self, pattern: &Pattern, follow: Follow) -> Option<Rc<Dfa>> {
        let dfa = self.every_end(pattern)?;
        let viable = if follow.can_be_sure { Lookahead::ALL } else { follow.first };
        let is_viable =
            dfa.alphabet.classes.iter().map(|class| Lookahead::of(class).overlaps(viable));
        let is_viable: Vec<bool> = is_viable.collect();
        let mut cells = dfa.rows.iter().flat_map(|row| row.iter().zip(&is_viable));
        let ends_early =
            cells.any(|(cell, &viable)| viable && cell.accepts.is_some() && cell.next.is_some());
        (!ends_early).then_some(dfa)
    }
}

fn lower(node: &Node, at_start: bool) -> Pattern {
    let lower = |part: &Node| lower(part, at_start);
    match &node.kind {
        Kind::Char(character) => Pattern::set(SymbolSet::single(*character)),
        Kind::Set(set) => Pattern::set(set.clone()),
        Kind::Start if at_start => Pattern::start(),
        Kind::Start => Pattern::choice([]),
        Kind::End => Pattern::end(),
        Kind::Sequence(items) => Pattern::sequence(items.iter().map(lower)),
        Kind::Choice(options) => Pattern::choice(options.iter().map(lower)),
        Kind::Repeat { body, required } => lower(body).repeat(u32::from(*required), None),
        Kind::Condition { last, then, otherwise } => {
            let branch = |edge, symbols, branch: &Node| {
                let look = Pattern::look(Neighbour { edge, symbols }, Neighbour::anything());
                Pattern::sequence([look, lower(branch)])
            };
            let others = SymbolSet::any_char().without(last);
            Pattern::choice([branch(false, last.clone(), then), branch(true, others, otherwise)])
        }
        _ => unreachable!("the facts count states only for these"),
    }
}
