//! A value of the host's.

use std::fmt;
use std::mem::{discriminant, take};
use std::sync::Arc;

/// A completely evaluated value. `Display` prints it as the program would.
///
/// `From` and `TryFrom` convert between it and integers, `bool`, strings, and tuples of two.
/// Cloning, comparing, printing and dropping work at any depth.
///
/// ```
/// use esoforge_runtime::csr::Value;
///
/// let value = Value::from(("total", 12));
/// assert_eq!(value.to_string(), "(total,12)");
/// let (label, total): (String, u8) = value.try_into()?;
/// assert_eq!((&*label, total), ("total", 12));
/// # Ok::<(), esoforge_runtime::Error>(())
/// ```
#[derive(Clone, Default)]
#[non_exhaustive]
pub enum Value {
    /// `nil`.
    #[default]
    Nil,
    /// An integer.
    Int(i64),
    /// A string.
    String(String),
    /// Two values.
    Pair(Pair),
    /// Some function. It ends with its run, and cannot be passed to another.
    Function,
    /// Some stream. It ends with its run, and cannot be passed to another.
    Stream,
}

/// The halves of a [`Value::Pair`].
#[derive(Clone, Debug, Eq, PartialEq)]
pub struct Pair(Arc<[Value; 2]>);

impl Pair {
    /// The pair `(first, second)`.
    pub fn new(first: impl Into<Value>, second: impl Into<Value>) -> Self {
        Pair(Arc::new([first.into(), second.into()]))
    }

    /// The first half.
    #[inline]
    pub fn first(&self) -> &Value {
        &self.0[0]
    }

    /// The second half.
    #[inline]
    pub fn second(&self) -> &Value {
        &self.0[1]
    }

    /// Takes out the pairs that dropping this one would drop, so that no drop recurses.
    #[inline]
    fn detach_pairs(&mut self, into: &mut Vec<Pair>) {
        let Some(halves) = Arc::get_mut(&mut self.0) else { return };
        for half in halves {
            if let Value::Pair(pair) = take(half) {
                into.push(pair);
            }
        }
    }
}

impl Drop for Pair {
    #[inline]
    fn drop(&mut self) {
        let mut detached = Vec::new();
        self.detach_pairs(&mut detached);
        while let Some(mut pair) = detached.pop() {
            pair.detach_pairs(&mut detached);
        }
    }
}

/// What is still to be printed.
enum Piece<'a> {
    Value(&'a Value),
    Sign(&'static str),
}

impl Value {
    /// Whether a condition takes it for true, as all but `0`, `""` and `nil` are.
    #[inline]
    pub fn is_true(&self) -> bool {
        match self {
            Value::Nil | Value::Int(0) => false,
            Value::String(text) => !text.is_empty(),
            _ => true,
        }
    }

    #[inline]
    fn write(&self, formatter: &mut fmt::Formatter<'_>, quoted: bool) -> fmt::Result {
        let mut waiting = vec![Piece::Value(self)];
        while let Some(piece) = waiting.pop() {
            match piece {
                Piece::Sign(sign) => formatter.write_str(sign)?,
                Piece::Value(Value::Pair(pair)) => waiting.extend([
                    Piece::Sign(")"),
                    Piece::Value(pair.second()),
                    Piece::Sign(","),
                    Piece::Value(pair.first()),
                    Piece::Sign("("),
                ]),
                Piece::Value(Value::Int(number)) => write!(formatter, "{number}")?,
                Piece::Value(Value::String(text)) if quoted => write!(formatter, "{text:?}")?,
                Piece::Value(Value::String(text)) => formatter.write_str(text)?,
                Piece::Value(Value::Nil) => formatter.write_str("nil")?,
                Piece::Value(Value::Function) => formatter.write_str("<function>")?,
                Piece::Value(Value::Stream) => formatter.write_str("<stream>")?,
            }
        }
        Ok(())
    }
}

impl fmt::Display for Value {
    #[inline]
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Value::Int(number) => number.fmt(formatter),
            Value::String(text) => text.fmt(formatter),
            other => other.write(formatter, false),
        }
    }
}

impl fmt::Debug for Value {
    #[inline]
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.write(formatter, true)
    }
}

impl PartialEq for Value {
    #[inline]
    fn eq(&self, other: &Value) -> bool {
        let mut next = Some((self, other));
        let mut waiting = Vec::new();
        while let Some(values) = next {
            match values {
                (Value::Pair(left), Value::Pair(right)) => {
                    waiting.extend(left.0.iter().zip(right.0.iter()));
                }
                (Value::Int(left), Value::Int(right)) if left != right => return false,
                (Value::String(left), Value::String(right)) if left != right => return false,
                (left, right) if discriminant(left) != discriminant(right) => return false,
                _ => {}
            }
            next = waiting.pop();
        }
        true
    }
}

impl Eq for Value {}
