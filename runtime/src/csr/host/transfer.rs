//! Copying values into a run and out of it. Both copies count against the memory limit.

use super::value::{Pair, Value};
use crate::Error;
use crate::csr::heap::{Object, Shape, not_a_value, pair};
use crate::limits::{Buffer, memory};

/// What a value turns out to be when it is copied.
enum Opened<Source, Copied> {
    Leaf(Copied),
    Pair(Source, Source),
}

/// A pair that is being copied.
enum Unfinished<Source, Copied> {
    /// Its second half waits for the first.
    Second(Source),
    /// Its first half is done.
    First(Copied),
}

/// A value of the host's. `refuse` gives the error for a function or a stream in it.
#[inline]
pub(super) fn import(value: &Value, refuse: &dyn Fn(&Value) -> Error) -> Result<Object, Error> {
    copy(value, |value| open_value(value, refuse), pair)
}

#[inline]
fn open_value<'a>(
    value: &'a Value,
    refuse: &dyn Fn(&Value) -> Error,
) -> Result<Opened<&'a Value, Object>, Error> {
    let leaf = match value {
        Value::Pair(pair) => return Ok(Opened::Pair(pair.first(), pair.second())),
        Value::Nil => Object::NIL,
        Value::Int(number) => Object::from(*number),
        Value::String(text) => Object::text(text)?,
        Value::Function | Value::Stream => return Err(refuse(value)),
    };
    Ok(Opened::Leaf(leaf))
}

/// `value` is completely evaluated. What the copy is charged is added to `charged`.
#[inline]
pub(in crate::csr) fn export(value: Object, charged: &mut usize) -> Result<Value, Error> {
    let open = |object| open_object(object, charged);
    copy(value, open, |first, second| Ok(Value::Pair(Pair::new(first, second))))
}

#[inline]
fn open_object(object: Object, charged: &mut usize) -> Result<Opened<Object, Value>, Error> {
    let mut charge = |bytes| memory::charge(bytes).map(|()| *charged += bytes);
    let leaf = match object.shape() {
        Shape::Pair(pair) => {
            // Two halves, and about as much as one more for the reference counts.
            charge(size_of::<[Value; 3]>())?;
            return Ok(Opened::Pair(pair.half(0), pair.half(1)));
        }
        Shape::Nil => Value::Nil,
        Shape::Int(number) => Value::Int(number),
        Shape::Text(text) => {
            charge(text.as_str().len())?;
            Value::from(text.as_str())
        }
        Shape::Function => Value::Function,
        Shape::Stream(_) => Value::Stream,
        Shape::StandIn => return Err(not_a_value()),
    };
    Ok(Opened::Leaf(leaf))
}

/// Copies a tree of pairs without recursion.
fn copy<Source, Copied>(
    mut source: Source,
    mut open: impl FnMut(Source) -> Result<Opened<Source, Copied>, Error>,
    join: fn(Copied, Copied) -> Result<Copied, Error>,
) -> Result<Copied, Error> {
    let mut unfinished = Buffer::new();
    loop {
        let mut done = match open(source)? {
            Opened::Leaf(leaf) => leaf,
            Opened::Pair(first, second) => {
                unfinished.push(Unfinished::Second(second))?;
                source = first;
                continue;
            }
        };
        source = loop {
            match unfinished.pop() {
                None => return Ok(done),
                Some(Unfinished::First(first)) => done = join(first, done)?,
                Some(Unfinished::Second(second)) => break second,
            }
        };
        unfinished.push(Unfinished::First(done))?;
    }
}
