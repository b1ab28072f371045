//! The events of Redivider. Only code that was compiled for tracing calls these.

use super::outcome::{Outcome, Stop};
use super::run::Run;
use super::text::Text;
use crate::events::{Action, Cursor, Spot, Value, text};

impl Run<'_> {
    /// Reports the call of a parser.
    #[cfg_attr(debug_assertions, inline)]
    pub fn trace_call(&self, spot: &Spot, arguments: &[&Text<'_>], at: usize) {
        if self.tracer.is_on() {
            let arguments = Vec::from_iter(arguments.iter().map(|text| Value::Text(text.bytes())));
            self.report(spot, at, at, Action::Call(&arguments));
        }
        self.tracer.descend();
    }

    /// Reports how the latest call, which started at `at`, has ended.
    #[cfg_attr(debug_assertions, inline)]
    pub fn trace_return(&self, spot: &Spot, at: usize, outcome: Outcome, result: &Text<'_>) {
        self.tracer.ascend();
        let action = match outcome {
            Ok(_) => Action::Return(Some(Value::Text(result.bytes()))),
            Err(Stop::Soft) => Action::Fail,
            Err(Stop::Hard) => Action::FailHard,
            Err(Stop::Aborted) => return,
        };
        self.report(spot, at, outcome.unwrap_or(at), action);
    }

    /// Reports whether a regex has matched, and gives its `end` back.
    #[cfg_attr(debug_assertions, inline)]
    pub fn trace_match(&self, spot: &Spot, at: usize, end: Option<usize>) -> Option<usize> {
        let action = if end.is_some() { Action::Match } else { Action::Mismatch };
        self.report(spot, at, end.unwrap_or(at), action);
        end
    }

    /// The same for a regex that starts an alternative. If it fails, [`Self::trace_give_up`] says so.
    #[cfg_attr(debug_assertions, inline)]
    pub fn trace_attempt(&self, spot: &Spot, at: usize, end: Option<usize>) -> Option<usize> {
        self.trace_match(spot, at, Some(end?))
    }

    /// Reports that the run comes to a line.
    #[cfg_attr(debug_assertions, inline)]
    pub fn trace_line(&self, spot: &Spot) {
        self.tracer.report(spot, None, Action::Reach, text::redivider);
    }

    /// Reports that an alternative has failed softly.
    #[cfg_attr(debug_assertions, inline)]
    pub fn trace_give_up(&self, spot: &Spot, at: usize) {
        self.report(spot, at, at, Action::GiveUp);
    }

    #[cfg_attr(debug_assertions, inline)]
    fn report(&self, spot: &Spot, from: usize, at: usize, action: Action<'_>) {
        let cursor = Cursor::over(&self.input, from, at);
        self.tracer.report(spot, Some(cursor), action, text::redivider);
    }
}
