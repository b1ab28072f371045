//! Putting evaluation off, and catching up with it.

use super::fault::fault;
use super::heap::{Bundle, Code, Node, Object, State, TailCall, Thunk};
use super::run::Run;
use crate::Error;
use std::cell::RefCell;
use std::mem::take;
use std::rc::Rc;

/// A thunk that is evaluated at its first use.
#[inline(never)]
pub fn delay<const N: usize>(captures: [Object; N], code: &'static Code) -> Result<Object, Error> {
    Node::new(RefCell::new(State::Pending(code, Bundle::pack(captures)?))).map(Object::Thunk)
}

/// [`delay`], unless `attempt` finds the value without evaluating anything and without an error.
#[inline(always)]
pub fn speculate<const N: usize>(
    captures: [Object; N],
    attempt: impl FnOnce(&[Object; N]) -> Option<Object>,
    code: &'static Code,
) -> Result<Object, Error> {
    match attempt(&captures) {
        Some(value) => Ok(value),
        None => delay(captures, code),
    }
}

/// Makes a thunk that nothing else refers to yet one that is evaluated at each use.
pub fn afresh(argument: Object) -> Result<Object, Error> {
    if let Object::Thunk(thunk) = &argument {
        let State::Pending(code, captures) = thunk.take() else {
            return Err(Error::bug("the thunk for an `expr` parameter is new"));
        };
        thunk.replace(State::Afresh(code, captures));
    }
    Ok(argument)
}

impl Object {
    /// The value of what may be a thunk.
    #[inline]
    pub fn force(self, run: &mut Run<'_>) -> Result<Object, Error> {
        match self {
            Object::Thunk(thunk) => force(thunk, run),
            value => Ok(value),
        }
    }

    /// [`Self::force`] for a variable that is used again, and then holds the value itself.
    #[inline]
    pub fn value(&mut self, run: &mut Run<'_>) -> Result<Object, Error> {
        match self {
            Object::Int(value) => Ok(Object::Int(*value)),
            other => other.resolve(run),
        }
    }

    fn resolve(&mut self, run: &mut Run<'_>) -> Result<Object, Error> {
        if let Object::Thunk(thunk) = self {
            if matches!(*thunk.borrow(), State::Afresh(..)) {
                return force(thunk.clone(), run);
            }
            *self = take(self).force(run)?;
        }
        Ok(self.clone())
    }

    /// [`Self::force`] in tail position. A thunk whose value nothing keeps takes no stack.
    #[inline]
    pub fn enter(self, run: &mut Run<'_>) -> Result<Object, Error> {
        match self {
            Object::Thunk(thunk) => enter(thunk, run),
            value => Ok(value),
        }
    }
}

fn force(thunk: Rc<Node<Thunk>>, run: &mut Run<'_>) -> Result<Object, Error> {
    let Evaluation { code, captures, is_kept } = match start(&thunk)? {
        Start::Done(value) => return Ok(value),
        Start::Evaluate(evaluation) => evaluation,
    };
    let value = run.evaluate(move |run| (code.body)(captures, run))?;
    if is_kept && Rc::strong_count(&thunk) > 1 {
        if run.cycles.are_possible && value.has_references() {
            run.cycles.thunks.add(&thunk)?;
        }
        // A running thunk owns nothing, so this only spares a call of its destructor.
        std::mem::forget(thunk.replace(State::Done(value.clone())));
    }
    Ok(value)
}

fn enter(thunk: Rc<Node<Thunk>>, run: &mut Run<'_>) -> Result<Object, Error> {
    // Its other holders need the value, which has to be stored after the evaluation.
    if Rc::strong_count(&thunk) > 1 && matches!(*thunk.borrow(), State::Pending(..)) {
        return force(thunk, run);
    }
    Ok(match start(&thunk)? {
        Start::Done(value) => value,
        Start::Evaluate(Evaluation { code, captures, .. }) => {
            run.put_off(TailCall::Body(code.body, captures))
        }
    })
}

enum Start {
    Done(Object),
    Evaluate(Evaluation),
}

struct Evaluation {
    code: &'static Code,
    captures: Bundle,
    /// Whether the thunk is to hold the value afterwards.
    is_kept: bool,
}

#[inline(always)]
fn start(thunk: &Thunk) -> Result<Start, Error> {
    let mut state = thunk.borrow_mut();
    match &mut *state {
        State::Done(value) => Ok(Start::Done(value.clone())),
        State::Running(code) => Err(fault(code.site, "this is used during its own evaluation")),
        State::Afresh(code, captures) => {
            Ok(Start::Evaluate(Evaluation { code, captures: captures.clone(), is_kept: false }))
        }
        State::Pending(code, captures) => {
            let code = *code;
            let captures = take(captures);
            // The old state owns nothing now, so this only spares a call of its destructor.
            std::mem::forget(std::mem::replace(&mut *state, State::Running(code)));
            Ok(Start::Evaluate(Evaluation { code, captures, is_kept: true }))
        }
    }
}
