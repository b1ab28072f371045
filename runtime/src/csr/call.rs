//! The calls that the transpiler could not make direct.

use super::fault::{fault, fault_about};
use super::heap::{Arguments, Captures, Code, Entry, Object, Shape, Site, delay, function};
use super::run::Run;
use crate::Error;
use crate::limits::stack;
use crate::place::Mark;

/// A function that captures nothing, for several argument counts.
#[inline]
pub fn functions(entries: &'static [Entry]) -> Result<Object, Error> {
    let mut all = Object::NIL;
    for entry in entries {
        all = overload(&all, function([], entry)?)?;
    }
    Ok(all)
}

/// The function `new`, with those argument counts of `old` that it lacks, if `old` is a function.
#[inline]
pub(super) fn overload(old: &Object, mut new: Object) -> Result<Object, Error> {
    for (entry, case) in old.cases() {
        if find(&new, entry.arity).is_none() {
            new = case.beside(new)?;
        }
    }
    Ok(new)
}

#[cfg_attr(debug_assertions, inline)]
fn find(function: &Object, arity: usize) -> Option<(&'static Entry, Object)> {
    function.cases().find(|(entry, _)| entry.arity == arity)
}

/// Calls a value.
#[inline]
pub fn call<const N: usize>(
    callee: Object,
    arguments: [Object; N],
    site: Site,
    run: &mut Run<'_>,
) -> Result<Object, Error> {
    Arguments::lend(arguments, |arguments| call_now(callee, arguments, site, run))
}

/// A thunk for a call in tail position. The operands are the callee and the arguments.
#[inline]
pub fn tail_call<const N: usize>(operands: [Object; N], site: Site) -> Result<Object, Error> {
    delay(operands, (&TAIL_CALL, site))
}

static TAIL_CALL: Code = Code { site: Mark::NOWHERE, inside: "", body: make_tail_call };

#[cfg_attr(debug_assertions, inline)]
fn make_tail_call(operands: Captures, run: &mut Run<'_>) -> Result<Object, Error> {
    let mut arguments = operands.as_arguments();
    let callee = arguments.pop_front().ok_or_else(|| Error::bug("a call has a callee"))?;
    enter(callee, arguments, operands.site(), run)
}

#[cfg_attr(debug_assertions, inline)]
fn call_now(
    callee: Object,
    arguments: Arguments<'_>,
    site: Site,
    run: &mut Run<'_>,
) -> Result<Object, Error> {
    if stack::is_low_for_unknown_code() {
        return stack::grow(move || call_now(callee, arguments, site, run))?;
    }
    run.step()?;
    enter(callee, arguments, site, run)?.force(run)
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn enter(
    callee: Object,
    arguments: Arguments<'_>,
    site: Site,
    run: &mut Run<'_>,
) -> Result<Object, Error> {
    let count = arguments.count();
    if let Some(entry) = callee.entry().filter(|entry| entry.arity == count) {
        return callee.apply(entry, arguments, site, run);
    }
    let Some((entry, case)) = find(&callee, count) else { return call_data(callee, count, site) };
    drop(callee);
    case.apply(entry, arguments, site, run)
}

/// A call for which `callee` has no function. `5()` is 5.
#[cfg_attr(debug_assertions, inline)]
fn call_data(callee: Object, count: usize, site: Site) -> Result<Object, Error> {
    let is_data = count == 0 && !matches!(callee.shape(), Shape::Function | Shape::StandIn);
    if is_data { Ok(callee) } else { Err(cannot_call(callee, count, site)) }
}

#[cold]
#[cfg_attr(debug_assertions, inline)]
fn cannot_call(callee: Object, count: usize, site: Site) -> Error {
    // A sort would add much to the time that this crate takes to build.
    let mut arities: Vec<usize> = Vec::new();
    for (entry, _) in callee.cases() {
        let position = arities.partition_point(|&arity| arity < entry.arity);
        arities.insert(position, entry.arity);
    }
    if arities.is_empty() {
        return fault_about(site, &[callee], &|it| format!("this is {it}, which is no function"));
    }
    let plural = if arities == [1] { "" } else { "s" };
    let arities: Vec<String> = arities.iter().map(usize::to_string).collect();
    fault(site, format_args!("expected {} argument{plural}, found {count}", arities.join(" or ")))
}
