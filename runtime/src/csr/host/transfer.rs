//! Copying values into a run and out of it. Both copies count against the memory limit.

use super::value::{Pair, Value};
use crate::csr::heap::{Object, Text, not_a_value, pair};
use crate::limits::{Buffer, memory};
use crate::{Error, ErrorKind};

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

/// The value of the host's variable `name`.
pub(in crate::csr) fn import(value: &Value, name: &str) -> Result<Object, Error> {
    copy(value, |value| open_value(value, name), pair)
}

fn open_value<'a>(value: &'a Value, name: &str) -> Result<Opened<&'a Value, Object>, Error> {
    let leaf = match value {
        Value::Pair(pair) => return Ok(Opened::Pair(pair.first(), pair.second())),
        Value::Nil => Object::Nil,
        Value::Int(number) => Object::Int(*number),
        Value::String(text) => Object::Text(Text::copy(text)?),
        Value::Function | Value::Stream => {
            let message = format!("the variable `{name}` holds a {value} of another run");
            return Err(Error::new(ErrorKind::Usage, message));
        }
    };
    Ok(Opened::Leaf(leaf))
}

/// `value` is completely evaluated.
pub(in crate::csr) fn export(value: Object) -> Result<Value, Error> {
    copy(value, open_object, |first, second| {
        // Two halves, and about as much as one more for the reference counts.
        memory::charge(size_of::<[Value; 3]>())?;
        Ok(Value::Pair(Pair::new(first, second)))
    })
}

fn open_object(object: Object) -> Result<Opened<Object, Value>, Error> {
    let leaf = match object.evaluated()? {
        Object::Pair(pair) => {
            let [first, second] = pair.halves.clone();
            return Ok(Opened::Pair(first, second));
        }
        Object::Nil => Value::Nil,
        Object::Int(number) => Value::Int(number),
        Object::Text(text) => {
            memory::charge(text.as_str().len())?;
            Value::from(text.as_str())
        }
        Object::Function(_) => Value::Function,
        Object::Stdin | Object::Stdout | Object::Stderr => Value::Stream,
        _ => return Err(not_a_value()),
    };
    Ok(Opened::Leaf(leaf))
}

/// Copies a tree of pairs without recursion.
fn copy<Source, Copied>(
    mut source: Source,
    open: impl Fn(Source) -> Result<Opened<Source, Copied>, Error>,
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
