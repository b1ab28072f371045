//! `--trace`: a line for each call of a function and for each `:=`.

use super::heap::{Object, Shape};
use super::run::Run;
use crate::log;
use std::cell::Cell;
use std::fmt::Arguments;
use std::rc::Rc;

/// How many levels of pairs a line shows. It only keeps the line short.
const SHOWN_LEVELS: usize = 3;

/// Indents the trace until it is dropped.
pub struct Frame(Option<Rc<Cell<usize>>>);

impl Drop for Frame {
    #[inline]
    fn drop(&mut self) {
        if let Some(depth) = &self.0 {
            depth.set(depth.get() - 1);
        }
    }
}

/// An argument that the function never uses is `None`.
#[inline]
pub fn trace_call(name: &str, arguments: &[Option<Object>], site: &str, run: &Run<'_>) -> Frame {
    if let Some(depth) = &run.trace_depth {
        let shown = |argument: &Option<Object>| sketch(argument.as_ref(), SHOWN_LEVELS);
        let arguments: Vec<String> = arguments.iter().map(shown).collect();
        write(format_args!("{name}({})", arguments.join(", ")), site, depth.get());
        depth.set(depth.get() + 1);
    }
    Frame(run.trace_depth.clone())
}

/// Gives `value` back.
#[inline]
pub fn trace_set(name: &str, value: Object, site: &str, run: &Run<'_>) -> Object {
    if let Some(depth) = &run.trace_depth {
        write(format_args!("{name} := {}", sketch(Some(&value), SHOWN_LEVELS)), site, depth.get());
    }
    value
}

#[inline]
fn write(event: Arguments<'_>, site: &str, depth: usize) {
    log::line(format_args!("{}{event}  [{site}]", log::indentation(depth)));
}

/// Evaluates nothing: what is not known yet is `_`.
#[inline]
fn sketch(object: Option<&Object>, levels: usize) -> String {
    let Some(value) = object.and_then(Object::peek) else { return "_".into() };
    match value.shape() {
        Shape::Pair(_) if levels == 0 => "(...)".into(),
        Shape::Pair(pair) => {
            let [first, second] = pair.halves().map(|half| sketch(Some(&half), levels - 1));
            format!("({first}, {second})")
        }
        Shape::Function => "<function>".into(),
        // A trace cannot fail, so a bug is shown in place of the value.
        _ => value.describe().unwrap_or_else(|bug| bug.to_string()),
    }
}
