//! The lines of `--trace`. Only code that was compiled for tracing calls these.

use super::run::{Halt, Next, Outcome, Run};
use super::text::Text;
use crate::log;
use std::fmt::Arguments;

impl Run {
    #[cfg_attr(debug_assertions, inline)]
    fn trace(&self, depth: usize, line: Arguments<'_>) {
        log::line(format_args!("{}{line}", log::indentation(depth)));
    }

    #[cfg_attr(debug_assertions, inline)]
    fn trace_place(&self, what: Arguments<'_>, at: usize) {
        if self.tracing {
            let rest = log::excerpt(&self.scope.subject.as_str()[at..]);
            self.trace(self.depth, format_args!("{what} at {at}: {rest}"));
        }
    }

    /// Shows a start that the program's search tries.
    #[cfg_attr(debug_assertions, inline)]
    pub fn trace_start(&self, at: usize) {
        self.trace_place(format_args!("try"), at);
    }

    /// Runs a function's body, and shows the call, each way that it matches, and its failure.
    #[cfg_attr(debug_assertions, inline)]
    pub fn trace_call(
        &mut self,
        name: &str,
        name_and_place: &'static str,
        at: usize,
        next: Next<'_>,
        body: &dyn Fn(&mut Run, Next<'_>) -> Outcome,
    ) -> Outcome {
        if !self.tracing {
            return self.call(name_and_place, &|run| body(run, next));
        }
        self.trace_place(format_args!("call {name}"), at);
        let depth = self.depth;
        let returned = |run: &mut Run, end: usize| {
            let inner = std::mem::replace(&mut run.depth, depth);
            run.trace_place(format_args!("{name} returns"), end);
            let outcome = run.resume(end, next);
            run.depth = inner;
            outcome
        };
        self.depth += 1;
        let outcome = self.call(name_and_place, &|run| body(run, &returned));
        self.depth = depth;
        if outcome == Err(Halt::Fail) {
            self.trace(depth, format_args!("{name} fails"));
        }
        outcome
    }

    /// Shows the group that has just been defined.
    #[cfg_attr(debug_assertions, inline)]
    pub fn trace_definition(&self) {
        if self.tracing {
            let name = self.groups.latest.name;
            let text = self.groups.latest.text.as_str();
            // A generation without a slot is not counted, and only `#` reaches it.
            let shown = match name.slot() {
                Some(_) => format!("{}{}", name.letter, "'".repeat(name.primes as usize)),
                None if name.letter == '#' => "#".into(),
                None => format!("# (a generation of {})", name.letter),
            };
            self.trace(self.depth, format_args!("define {shown} = {}", log::excerpt(text)));
        }
    }

    #[cfg_attr(debug_assertions, inline)]
    pub(super) fn trace_ending(&self, outcome: Outcome, matched: Option<&Text>) {
        if !self.tracing {
            return;
        }
        let why = if outcome == Err(Halt::Stop) { "stopped by ≠" } else { "the pattern is done" };
        let own_text = "so the output is the program itself";
        let start = self.scope.start;
        let ending = match matched {
            None => format!("no start in the input gives a match, {own_text}"),
            Some(text) if text.is_empty() => {
                format!("{why}, with an empty match at {start}, {own_text}")
            }
            Some(text) => {
                format!("{why}, with the match {} at {start}", log::excerpt(text.as_str()))
            }
        };
        log::line(format_args!("end: {ending}"));
    }
}
