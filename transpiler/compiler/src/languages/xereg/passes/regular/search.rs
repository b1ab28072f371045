//! The strategy of a search. Whatever it is, the regular start of the pattern costs time linear in
//! the subject over all starts together.

use super::{Compiler, as_run, is_embeddable, is_literal};
use crate::automata::{Dfa, Nfa};
use crate::languages::xereg::ast::{Kind, Node, Search, Subject};
use crate::languages::xereg::passes::{chunk, facts, prefilter};
use crate::languages::xereg::plan::{Prefilter, Regular, Strategy};
use std::rc::Rc;

impl Compiler {
    pub(super) fn search(&mut self, search: &mut Search) {
        self.node(&mut search.prelude);
        let pattern = &mut search.pattern;
        let is_probe = matches!(search.subject, Subject::Probe(_));
        if is_probe || !pattern.plan.facts.can_fail || is_anchored(pattern) {
            return self.node(pattern);
        }
        let leading_run = self.leading_run(pattern.items());
        let skipped = usize::from(leading_run.is_some());
        let prefilter = Prefilter { leading_run, ..prefilter::plan(pattern.items()) };
        if let Some((anywhere, at_start)) = self.whole(pattern) {
            let overlaps = prefilter::overlaps(before_sure_end(&pattern.items()[skipped..]));
            pattern.kind = Kind::Regular(anywhere);
            search.strategy = Strategy::Automaton { prefilter, overlaps, at_start };
            return;
        }
        let head = self.take_overlapping_head(pattern, skipped);
        self.node(pattern);
        search.strategy = Strategy::EachStart { prefilter, head };
    }

    /// The automaton for a repeated class at the head of `items`. If a try fails, so would each
    /// later one in the same run, since that could only end the run in the same places.
    fn leading_run(&mut self, items: &[Node]) -> Option<Rc<Dfa>> {
        let (run, rest) = items.split_first()?;
        // After an empty run, `?` would see that nothing has been consumed.
        if rest.is_empty() || !as_run(run)? && facts::sequence(rest).looks_back {
            return None;
        }
        let pattern = self.automata.pattern(run, false)?;
        self.automata.first(&pattern)
    }

    /// The automata for all of a search: for any start, and for the first if that differs.
    fn whole(&mut self, node: &Node) -> Option<(Regular, Option<Regular>)> {
        if is_literal(node) {
            return None;
        }
        let anywhere = self.automata.pattern(node, false)?;
        let (mut has_start, mut at_start) = (false, None);
        node.walk(&mut |part| has_start |= matches!(part.kind, Kind::Start));
        if has_start {
            let pattern = self.automata.pattern(node, true)?;
            at_start = Some(self.automata.first_way(&pattern)?);
        }
        Some((self.automata.first_way(&anywhere)?, at_start))
    }

    /// Takes the regular items off the front of `pattern`, if their tries could overlap without
    /// bound. The first `skipped` of them are known not to.
    fn take_overlapping_head(&mut self, pattern: &mut Node, skipped: usize) -> Option<Rc<Nfa>> {
        let Kind::Sequence(items) = &mut pattern.kind else { return None };
        let count = items.iter().position(|item| item.plan.facts.states.is_none())?;
        if !prefilter::overlaps(&items[skipped..count]) {
            return None;
        }
        let head = Some(chunk::sequence(items[..count].to_vec())).filter(is_embeddable)?;
        let head = self.automata.pattern(&head, false)?;
        let nfa = self.automata.nfa(&head)?;
        items.drain(..count);
        Some(nfa)
    }
}

/// `items` without the repetitions at their end. A try that gets into those is the last one.
fn before_sure_end(items: &[Node]) -> &[Node] {
    let Some(last) = items.iter().rposition(|item| item.plan.facts.can_fail) else { return &[] };
    &items[..last + usize::from(as_run(&items[last]).is_none())]
}

/// Whether it fails with no effect at every start but the first.
fn is_anchored(node: &Node) -> bool {
    match &node.kind {
        Kind::Start => true,
        Kind::Sequence(items) => items.first().is_some_and(is_anchored),
        Kind::Choice(options) => options.iter().all(is_anchored),
        _ => false,
    }
}
