//! Copying values into a run and out of it. Both copies count against the memory limit.

use super::{Pair, Value};
use crate::csr::heap::{Object, Text, pair};
use crate::limits::{Buffer, memory};
use crate::{Error, ErrorKind};

enum Shape<Source, Copy> {
    Leaf(Copy),
    Pair(Source, Source),
}

/// The value of the host's variable `name`.
pub(in crate::csr) fn import(value: &Value, name: &str) -> Result<Object, Error> {
    let shape = |value| match value {
        &Value::Nil => Ok(Shape::Leaf(Object::Nil)),
        &Value::Int(number) => Ok(Shape::Leaf(Object::Int(number))),
        Value::String(text) => Text::copy(text).map(Shape::Leaf),
        Value::Pair(pair) => Ok(Shape::Pair(pair.first(), pair.second())),
        Value::Function | Value::Stream => {
            let message = format!("the variable `{name}` holds a {value} of another run");
            Err(Error::new(ErrorKind::Usage, message))
        }
    };
    copy(value, shape, pair)
}

/// `value` is completely evaluated.
pub(in crate::csr) fn export(value: Object) -> Result<Value, Error> {
    let shape = |object: Object| {
        Ok(Shape::Leaf(match object.peek().unwrap_or_default() {
            Object::Pair(pair) => {
                let [first, second] = pair.halves.clone();
                return Ok(Shape::Pair(first, second));
            }
            Object::Int(number) => Value::Int(number),
            Object::Text(text) => {
                memory::charge(text.as_str().len())?;
                Value::from(text.as_str())
            }
            Object::Function(_) => Value::Function,
            Object::Nil => Value::Nil,
            _ => Value::Stream,
        }))
    };
    copy(value, shape, |first, second| {
        memory::charge(size_of::<[Value; 3]>())?;
        Ok(Value::Pair(Pair::new(first, second)))
    })
}

/// Copies a tree of pairs without recursion.
fn copy<Source, Copy>(
    mut source: Source,
    shape: impl Fn(Source) -> Result<Shape<Source, Copy>, Error>,
    join: fn(Copy, Copy) -> Result<Copy, Error>,
) -> Result<Copy, Error> {
    enum Waiting<Source, Copy> {
        Second(Source),
        First(Copy),
    }
    let mut waiting = Buffer::new();
    loop {
        let mut done = match shape(source)? {
            Shape::Leaf(leaf) => leaf,
            Shape::Pair(first, second) => {
                waiting.push(Waiting::Second(second))?;
                source = first;
                continue;
            }
        };
        source = loop {
            match waiting.pop() {
                None => return Ok(done),
                Some(Waiting::First(first)) => done = join(first, done)?,
                Some(Waiting::Second(second)) => break second,
            }
        };
        waiting.push(Waiting::First(done))?;
    }
}
