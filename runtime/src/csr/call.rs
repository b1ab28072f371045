//! Functions as values, and the calls that the transpiler could not make direct.

use super::fault::{fault, fault_about};
use super::heap::{Body, Bundle, Case, Entry, Function, Node, Object, Site, TailCall};
use super::run::Run;
use crate::Error;
use crate::limits::stack;

impl Run<'_> {
    #[inline]
    pub(super) fn put_off(&mut self, call: TailCall) -> Object {
        // The slot is empty, and this spares the hot path the test for that.
        std::mem::forget(self.tail_call.replace(call));
        Object::TailCall
    }

    /// Runs `code` on enough stack, and then each tail call that it leads to.
    #[inline(always)]
    pub(super) fn evaluate(
        &mut self,
        code: impl FnOnce(&mut Self) -> Result<Object, Error>,
    ) -> Result<Object, Error> {
        self.step()?;
        if stack::is_low_for_unknown_code() {
            return stack::grow(move || code(self)?.settle(self))?;
        }
        code(self)?.settle(self)
    }

    fn make_tail_calls(&mut self) -> Result<Object, Error> {
        if stack::is_low_for_unknown_code() {
            return stack::grow(|| self.make_tail_calls())?;
        }
        loop {
            self.step()?;
            let result = match self.tail_call.take() {
                Some(TailCall::Body(body, captures)) => body(captures, self),
                Some(TailCall::Function { entry, captures, arguments, site }) => {
                    (entry.body)(captures, arguments, site, self)
                }
                None => Err(Error::bug("a tail call is waiting")),
            };
            if !matches!(result, Ok(Object::TailCall)) {
                return result;
            }
            std::mem::forget(result);
        }
    }
}

impl Object {
    /// The value of a result that may be [`Object::TailCall`].
    #[inline]
    pub fn settle(self, run: &mut Run<'_>) -> Result<Object, Error> {
        if !matches!(self, Object::TailCall) {
            return Ok(self);
        }
        std::mem::forget(self);
        run.make_tail_calls()
    }
}

/// A function for one argument count.
#[inline(never)]
pub fn function<const N: usize>(
    captures: [Object; N],
    entry: &'static Entry,
) -> Result<Object, Error> {
    link(Case { entry, captures: Bundle::pack(captures)? }, Object::Nil)
}

/// A function that captures nothing, for several argument counts.
pub fn functions(entries: &'static [Entry]) -> Result<Object, Error> {
    let mut function = Object::Nil;
    for entry in entries {
        function = link(Case { entry, captures: Bundle::default() }, function)?;
    }
    Ok(function)
}

fn link(case: Case, others: Object) -> Result<Object, Error> {
    Node::new(Function { case: Some(case), others }).map(Object::Function)
}

/// The function `new`, with those argument counts of `old` that it lacks, if `old` is a function.
pub(super) fn overload(old: Object, mut new: Object) -> Result<Object, Error> {
    for case in cases(&old) {
        if find(&new, case.entry.arity).is_none() {
            new = link(case.clone(), new)?;
        }
    }
    Ok(new)
}

/// What is no function has none.
fn cases(mut function: &Object) -> impl Iterator<Item = &Case> {
    std::iter::from_fn(move || {
        let Object::Function(node) = function else { return None };
        function = &node.others;
        node.case.as_ref()
    })
}

fn find(function: &Object, arity: usize) -> Option<&Case> {
    cases(function).find(|case| case.entry.arity == arity)
}

/// Calls a value.
#[inline(never)]
pub fn call<const N: usize>(
    callee: Object,
    arguments: [Object; N],
    site: Site,
    run: &mut Run<'_>,
) -> Result<Object, Error> {
    call_now(callee, Bundle::pack(arguments)?, N, site, run)
}

/// Calls a value in tail position.
#[inline(never)]
pub fn tail_call<const N: usize>(
    callee: Object,
    arguments: [Object; N],
    site: Site,
    run: &mut Run<'_>,
) -> Result<Object, Error> {
    call_later(callee, Bundle::pack(arguments)?, N, site, run)
}

/// Has `body` run on `arguments` once the caller has returned.
#[inline(never)]
pub fn tail<const N: usize>(
    arguments: [Object; N],
    body: Body,
    run: &mut Run<'_>,
) -> Result<Object, Error> {
    Ok(run.put_off(TailCall::Body(body, Bundle::pack(arguments)?)))
}

fn call_now(
    callee: Object,
    arguments: Bundle,
    count: usize,
    site: Site,
    run: &mut Run<'_>,
) -> Result<Object, Error> {
    let Some(&Case { entry, ref captures }) = find(&callee, count) else {
        return call_data(callee, count, site);
    };
    let captures = captures.clone();
    drop(callee);
    run.evaluate(move |run| (entry.body)(captures, arguments, site, run))
}

fn call_later(
    callee: Object,
    arguments: Bundle,
    count: usize,
    site: Site,
    run: &mut Run<'_>,
) -> Result<Object, Error> {
    match find(&callee, count) {
        Some(Case { entry, captures }) => {
            let captures = captures.clone();
            Ok(run.put_off(TailCall::Function { entry, captures, arguments, site }))
        }
        None => call_data(callee, count, site),
    }
}

/// A call for which `callee` has no function. `5()` is 5.
fn call_data(callee: Object, count: usize, site: Site) -> Result<Object, Error> {
    let is_data = count == 0 && callee.is_value() && !matches!(callee, Object::Function(_));
    if is_data { Ok(callee) } else { Err(cannot_call(&callee, count, site)) }
}

#[cold]
fn cannot_call(callee: &Object, count: usize, site: Site) -> Error {
    // A sort would add much to the time that this crate takes to build.
    let mut arities: Vec<usize> = Vec::new();
    for case in cases(callee) {
        let position = arities.partition_point(|&arity| arity < case.entry.arity);
        arities.insert(position, case.entry.arity);
    }
    if arities.is_empty() {
        return fault_about(site, &[callee], |it| format!("this is {it}, which is no function"));
    }
    let plural = if arities == [1] { "" } else { "s" };
    let arities: Vec<String> = arities.iter().map(usize::to_string).collect();
    fault(site, format_args!("expected {} argument{plural}, found {count}", arities.join(" or ")))
}
