//! Catching up with an evaluation that was put off.
//!
//! A call in tail position that could come back is put off too: the function gives a thunk for it,
//! which its caller forces.

use super::fault::fault;
use super::heap::{Code, Object, State};
use super::run::Run;
use crate::Error;
use crate::limits::stack;
use crate::place::Inside;
use std::mem::take;

impl Object {
    /// The value of what may be a thunk.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn force(self, run: &mut Run<'_>) -> Result<Object, Error> {
        if self.is_thunk() { evaluate(self, run) } else { Ok(self) }
    }

    /// [`Self::force`] for a variable that is used again, and then holds the value itself. It must
    /// not be an `expr` parameter.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn forced(&mut self, run: &mut Run<'_>) -> Result<&Object, Error> {
        if self.is_thunk() {
            // It replaces `nil`, which needs no destructor.
            let value = evaluate(take(self), run)?;
            std::mem::forget(std::mem::replace(self, value));
        }
        Ok(self)
    }
}

#[inline(never)]
fn evaluate(mut object: Object, run: &mut Run<'_>) -> Result<Object, Error> {
    if stack::is_low_for_unknown_code() {
        return stack::grow(move || evaluate(object, run))?;
    }
    while let Some(thunk) = object.as_thunk() {
        let code = match thunk.state() {
            State::Done(value) => return Ok(value),
            State::Running => {
                return Err(fault(thunk.site(), "this is used during its own evaluation"));
            }
            // Its other holders need the value, which has to be stored after the evaluation.
            State::Pending(code) if !object.is_unique() => return evaluate_once(object, code, run),
            State::Pending(code) | State::Afresh(code) => code,
        };
        run.step().inside(code.inside)?;
        object = object.enter(code, run).inside(code.inside)?;
    }
    Ok(object)
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn evaluate_once(object: Object, code: &Code, run: &mut Run<'_>) -> Result<Object, Error> {
    let Some(thunk) = object.as_thunk() else { return Ok(object) };
    run.step().inside(code.inside)?;
    thunk.start();
    let value = object.clone().enter(code, run).inside(code.inside)?.force(run)?;
    if !object.is_unique() {
        if run.cycles.are_possible && !value.is_inert() {
            run.cycles.suspect(&object)?;
        }
        thunk.finish(value.clone());
    }
    Ok(value)
}
