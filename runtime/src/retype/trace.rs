//! The events of RE-type. Only code that was compiled for tracing calls these.

use super::{Result, Run, Str};
use crate::events::{Action, Cursor, Spot, Value, text};
use std::ops::Range;

/// How many rounds of a repetition are listed when its loop starts. More would not fit a screen.
const MOST_ROUNDS: usize = 200;

impl Run {
    /// Reports a call or a round, and its result. An argument that is a function is `None`.
    #[cfg_attr(debug_assertions, inline)]
    pub fn traced(
        &self,
        spot: &Spot,
        arguments: &[Option<Str<'_>>],
        call: &dyn Fn() -> Result,
    ) -> Result {
        if !self.tracer.is_on() {
            return call();
        }
        let mut values = Vec::new();
        for argument in arguments {
            values.push(match argument {
                Some(text) => Value::Text(text.bytes()),
                None => Value::Shown("<function>".into()),
            });
        }
        self.tracer.report(spot, None, Action::Call(&values), text::retype);
        self.tracer.descend();
        let result = call()?;
        self.trace_result(spot, result.view());
        Ok(result)
    }

    /// Reports that a colon has found `pieces`, which lie within `whole`.
    #[cfg_attr(debug_assertions, inline)]
    pub fn trace_cut(&self, spot: &Spot, whole: Str<'_>, pieces: &[Str<'_>]) {
        if self.tracer.is_on() {
            let ranges = Vec::from_iter(pieces.iter().map(|&piece| range_in(whole, piece)));
            let cursor = Cursor::over(whole.bytes(), 0, whole.len());
            self.tracer.report(spot, Some(cursor), Action::Cut(&ranges), text::retype);
        }
        self.tracer.descend();
    }

    /// The same for a loop. The `rounds` are found only if they are reported.
    pub fn trace_rounds<'a, Rounds: Iterator<Item = Result<Str<'a>>>>(
        &self,
        spot: &Spot,
        whole: Str<'_>,
        rounds: impl FnOnce() -> Result<Rounds>,
    ) -> Result<()> {
        let mut pieces = Vec::new();
        if self.tracer.is_recording() {
            pieces = rounds()?.take(MOST_ROUNDS).collect::<Result<_>>()?;
        }
        self.trace_cut(spot, whole, &pieces);
        Ok(())
    }

    /// Reports what the latest call or colon gives.
    #[cfg_attr(debug_assertions, inline)]
    pub fn trace_result(&self, spot: &Spot, result: Str<'_>) {
        self.tracer.ascend();
        let action = Action::Return(Some(Value::Text(result.bytes())));
        self.tracer.report(spot, None, action, text::retype);
    }

    /// Reports that the run comes to a line.
    #[cfg_attr(debug_assertions, inline)]
    pub fn trace_line(&self, spot: &Spot) {
        self.tracer.report(spot, None, Action::Reach, text::retype);
    }

    /// Reports the value of a let.
    #[cfg_attr(debug_assertions, inline)]
    pub fn trace_let(&self, spot: &Spot, value: Str<'_>) {
        self.tracer.report(spot, None, Action::Give(Value::Text(value.bytes())), text::retype);
    }
}

#[cfg_attr(debug_assertions, inline)]
fn range_in(whole: Str<'_>, piece: Str<'_>) -> Range<usize> {
    let start = piece.bytes().as_ptr().addr().wrapping_sub(whole.bytes().as_ptr().addr());
    let start = start.min(whole.len());
    start..start + piece.len()
}
