//! The events of CSR. Only code that was compiled for tracing calls these.

use super::heap::{Captures, Object, Shape};
use super::run::Run;
use crate::Error;
use crate::events::{Action, Spot, Tracer, Value, text};
use std::rc::Rc;

/// How many levels of pairs a value shows. It only keeps a line short.
const SHOWN_LEVELS: usize = 3;

/// Events are one level deeper until it is dropped.
pub struct Frame(Option<Rc<Tracer>>);

impl Frame {
    #[inline]
    fn open(run: &Run<'_>) -> Self {
        Frame(run.tracer.clone().inspect(|tracer| tracer.descend()))
    }
}

impl Drop for Frame {
    #[inline]
    fn drop(&mut self) {
        if let Some(tracer) = &self.0 {
            tracer.ascend();
        }
    }
}

/// An argument that the function never uses is `None`.
#[inline]
pub fn trace_call(
    spot: &Spot,
    arguments: &[Option<Object>],
    run: &mut Run<'_>,
) -> Result<Frame, Error> {
    if is_on(run) {
        let values = Vec::from_iter(arguments.iter().map(|argument| value(argument.as_ref())));
        report(spot, Action::Call(&values), run)?;
    }
    Ok(Frame::open(run))
}

/// Reports that the thunk with these `captures` is being evaluated.
#[inline]
pub fn trace_force(spot: &Spot, captures: &Captures, run: &mut Run<'_>) -> Result<Frame, Error> {
    if let Some(thunk) = captures.thunk_identity() {
        report(spot, Action::Force(thunk), run)?;
    }
    Ok(Frame::open(run))
}

/// Reports the `result` of a call or a thunk. If that is a call which was left for the caller to make,
/// it makes it, so that a recording has the value.
#[inline]
pub fn trace_return(spot: &Spot, result: Object, run: &mut Run<'_>) -> Result<Object, Error> {
    if !is_on(run) {
        return Ok(result);
    }
    let frame = Frame::open(run);
    let result = result.force(run)?;
    drop(frame);
    report(spot, Action::Return(Some(value(Some(&result)))), run)?;
    Ok(result)
}

/// Reports that `thunk` has just been made, and gives it back.
#[inline]
pub fn trace_delay(spot: &Spot, thunk: Object, run: &mut Run<'_>) -> Result<Object, Error> {
    if let Some(identity) = thunk.thunk_identity() {
        report(spot, Action::Delay(identity), run)?;
    }
    Ok(thunk)
}

/// Reports the value of a `:=`, and gives it back.
#[inline]
pub fn trace_set(spot: &Spot, object: Object, run: &mut Run<'_>) -> Result<Object, Error> {
    if is_on(run) {
        report(spot, Action::Set(value(Some(&object))), run)?;
    }
    Ok(object)
}

/// The same for a `let`, or for an operation that reads, writes or rolls dice.
#[inline]
pub fn trace_value(spot: &Spot, object: Object, run: &mut Run<'_>) -> Result<Object, Error> {
    if is_on(run) {
        report(spot, Action::Give(value(Some(&object))), run)?;
    }
    Ok(object)
}

/// Reports that the run comes to a line.
#[inline]
pub fn trace_line(spot: &Spot, run: &Run<'_>) {
    if let Some(tracer) = &run.tracer {
        tracer.report(spot, None, Action::Reach, text::csr);
    }
}

/// Reports a round of `while`.
#[inline]
pub fn trace_round(spot: &Spot, run: &mut Run<'_>) -> Result<(), Error> {
    report(spot, Action::Repeat, run)
}

#[inline]
fn is_on(run: &Run<'_>) -> bool {
    run.tracer.as_ref().is_some_and(|tracer| tracer.is_on())
}

#[inline]
fn report(spot: &Spot, action: Action<'_>, run: &mut Run<'_>) -> Result<(), Error> {
    let Some(tracer) = &run.tracer else { return Ok(()) };
    // A recording has to know which step has written what.
    if tracer.is_recording() {
        run.output.flush()?;
    }
    tracer.report(spot, None, action, text::csr);
    Ok(())
}

#[inline]
fn value(object: Option<&Object>) -> Value<'static> {
    match object {
        Some(object) if object.peek().is_some() => Value::Shown(sketch(object, SHOWN_LEVELS)),
        _ => Value::Delayed(object.and_then(Object::thunk_identity)),
    }
}

/// Evaluates nothing: what is not known yet is `_`.
#[inline]
fn sketch(object: &Object, levels: usize) -> String {
    let Some(value) = object.peek() else { return "_".into() };
    match value.shape() {
        Shape::Pair(_) if levels == 0 => "(...)".into(),
        Shape::Pair(pair) => {
            let [first, second] = pair.halves().map(|half| sketch(&half, levels - 1));
            format!("({first}, {second})")
        }
        Shape::Function => "<function>".into(),
        // A trace cannot fail, so a bug is shown in place of the value.
        _ => value.describe().unwrap_or_else(|bug| bug.to_string()),
    }
}
