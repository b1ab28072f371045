//! The events of XeReg. Only code that was compiled for tracing calls these.

use super::groups::Name;
use super::memo::Memo;
use super::run::{Halt, Next, Outcome, Run, Work};
use super::text::Text;
use crate::events::{Action, Cursor, Group, Spot, text};
use std::cell::Cell;

impl Run {
    /// Reports a start that a search tries.
    #[cfg_attr(debug_assertions, inline)]
    pub fn trace_start(&self, spot: &Spot, at: usize) {
        self.report(spot, at, at, Action::Try);
    }

    /// Runs the `search` of a definition or a sub-match, and reports its subject and its match.
    #[cfg_attr(debug_assertions, inline)]
    pub fn trace_search(&mut self, spot: &Spot, search: Work<'_, usize>) -> Outcome {
        self.report(spot, 0, 0, Action::Search);
        self.tracer.descend();
        let outcome = search(self);
        self.tracer.ascend();
        match outcome {
            Ok(end) => self.report(spot, self.scope.start, end, Action::Return(None)),
            Err(Halt::Fail) => self.report(spot, 0, 0, Action::Fail),
            Err(_) => {}
        }
        outcome
    }

    /// Runs a function's body, and reports the call, each way that it matches, and its failure.
    #[cfg_attr(debug_assertions, inline)]
    pub fn trace_call(
        &mut self,
        spot: &Spot,
        name_and_place: &'static str,
        at: usize,
        next: Next<'_>,
        body: &dyn Fn(&mut Run, Next<'_>) -> Outcome,
    ) -> Outcome {
        if !self.tracer.is_on() {
            return self.call(name_and_place, &|run| body(run, next));
        }
        self.report(spot, at, at, Action::Call(&[]));
        let depth = self.tracer.depth.get();
        let returned = |run: &mut Run, end: usize| {
            let inner = run.tracer.depth.replace(depth);
            run.report(spot, at, end, Action::Return(None));
            let outcome = run.resume(end, next);
            run.tracer.depth.set(inner);
            outcome
        };
        self.tracer.descend();
        let outcome = self.call(name_and_place, &|run| body(run, &returned));
        self.tracer.ascend();
        if outcome == Err(Halt::Fail) {
            self.report(spot, at, at, Action::Fail);
        }
        outcome
    }

    /// [`Self::nest`], with the events of `body` one level deeper.
    #[cfg_attr(debug_assertions, inline)]
    pub fn trace_nest(&mut self, body: Work<'_, usize>) -> Outcome {
        self.tracer.descend();
        let outcome = self.nest(body);
        self.tracer.ascend();
        outcome
    }

    /// Runs a `pattern` that has no parts, and reports whether it matches.
    #[cfg_attr(debug_assertions, inline)]
    pub fn trace_match(&mut self, spot: &Spot, at: usize, pattern: Work<'_, usize>) -> Outcome {
        let outcome = pattern(self);
        match outcome {
            Ok(end) => self.report(spot, at, end, Action::Match),
            Err(Halt::Stop) => self.report(spot, at, at, Action::Match),
            Err(Halt::Fail) => self.report(spot, at, at, Action::Mismatch),
            Err(_) => {}
        }
        outcome
    }

    /// Reports that the run comes to the line of `call`, and makes that.
    #[cfg_attr(debug_assertions, inline)]
    pub fn trace_line(&mut self, spot: &Spot, call: Work<'_, usize>) -> Outcome {
        self.tracer.report(spot, None, Action::Reach, text::xereg);
        call(self)
    }

    /// Reports that an option has failed, or what follows it.
    #[cfg_attr(debug_assertions, inline)]
    pub fn trace_give_up(&self, spot: &Spot, at: usize) {
        self.report(spot, at, at, Action::GiveUp);
    }

    /// Goes on after a repetition that has matched from `at` to `end`, and reports if that fails.
    #[cfg_attr(debug_assertions, inline)]
    pub fn trace_way(&mut self, spot: &Spot, at: usize, end: usize, next: Next<'_>) -> Outcome {
        let saved = self.save();
        let outcome = self.resume(end, next);
        if self.settle(&saved, outcome)?.is_none() {
            self.report(spot, at, end, Action::GiveBack);
        }
        outcome
    }

    /// [`Self::define`], which reports the new group.
    #[cfg_attr(debug_assertions, inline)]
    pub fn trace_define(
        &mut self,
        spot: &Spot,
        at: usize,
        name: Name,
        value: Work<'_, Text>,
    ) -> Outcome {
        // The value may define groups of its own.
        let before = Cell::new(self.groups.version());
        let value = |run: &mut Run| value(run).inspect(|_| before.set(run.groups.version()));
        let at = self.define(at, name, Memo::Never, &value)?;
        let name = self.groups.latest.name;
        let action = Action::Define {
            group: Group {
                letter: name.letter,
                primes: name.primes,
                is_counted: name.slot().is_some(),
            },
            text: self.groups.latest.text.bytes(),
            before: before.get().0,
        };
        self.report(spot, at, at, action);
        Ok(at)
    }

    #[cfg_attr(debug_assertions, inline)]
    pub(super) fn trace_ending(&self, outcome: Outcome, matched: Option<&Text>) {
        let start = self.scope.start;
        let cursor = matched.map(|text| self.cursor(start, start + text.len()));
        let action = Action::Conclude { is_stopped: outcome == Err(Halt::Stop) };
        self.tracer.report(Spot::NOWHERE, cursor, action, text::xereg);
    }

    #[cfg_attr(debug_assertions, inline)]
    fn report(&self, spot: &Spot, from: usize, at: usize, action: Action<'_>) {
        self.tracer.report(spot, Some(self.cursor(from, at)), action, text::xereg);
    }

    /// A definition may have changed the subject since `from` or `at`.
    #[cfg_attr(debug_assertions, inline)]
    fn cursor(&self, from: usize, at: usize) -> Cursor<'_> {
        let text = self.scope.subject.bytes();
        let at = at.min(text.len());
        let groups = self.groups.version().0;
        Cursor { text, from: from.min(at), at, start: self.scope.start.min(at), groups }
    }
}
