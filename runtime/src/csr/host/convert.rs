//! Conversions between [`Value`] and Rust's own types.

use super::value::{Pair, Value};
use crate::{Error, ErrorKind, log};

#[inline]
fn cannot_convert(value: &Value, wanted: &str) -> Error {
    let found = match value {
        Value::String(text) => log::excerpt(text),
        Value::Pair(_) => "a pair".into(),
        other => other.to_string(),
    };
    Error::new(ErrorKind::Failed, format!("expected {wanted}, found {found}"))
}

macro_rules! from_integers {
    ($($integer:ty)*) => {$(
        impl From<$integer> for Value {
            #[inline]
            fn from(number: $integer) -> Self {
                Value::Int(number.into())
            }
        }
    )*};
}

macro_rules! into_integers {
    ($($integer:ty)*) => {$(
        impl TryFrom<Value> for $integer {
            type Error = Error;

            #[inline]
            fn try_from(value: Value) -> Result<Self, Error> {
                let number = match value {
                    Value::Int(number) => Self::try_from(i128::from(number)).ok(),
                    _ => None,
                };
                let wanted = concat!("an integer that fits `", stringify!($integer), "`");
                number.ok_or_else(|| cannot_convert(&value, wanted))
            }
        }
    )*};
}

from_integers!(bool i8 i16 i32 i64 u8 u16 u32);
into_integers!(i8 i16 i32 i64 isize u8 u16 u32 u64 usize);

impl From<String> for Value {
    #[inline]
    fn from(text: String) -> Self {
        Value::String(text)
    }
}

impl From<&str> for Value {
    #[inline]
    fn from(text: &str) -> Self {
        Value::String(text.to_owned())
    }
}

impl<A: Into<Value>, B: Into<Value>> From<(A, B)> for Value {
    #[inline]
    fn from((first, second): (A, B)) -> Self {
        Value::Pair(Pair::new(first, second))
    }
}

/// `None` is `nil`.
impl<T: Into<Value>> From<Option<T>> for Value {
    #[inline]
    fn from(value: Option<T>) -> Self {
        value.map_or(Value::Nil, Into::into)
    }
}

/// Takes 0 and 1, which comparisons give. [`Value::is_true`] takes any value.
impl TryFrom<Value> for bool {
    type Error = Error;

    #[inline]
    fn try_from(value: Value) -> Result<Self, Error> {
        match value {
            Value::Int(number @ (0 | 1)) => Ok(number == 1),
            other => Err(cannot_convert(&other, "0 or 1")),
        }
    }
}

impl TryFrom<Value> for String {
    type Error = Error;

    #[inline]
    fn try_from(value: Value) -> Result<Self, Error> {
        match value {
            Value::String(text) => Ok(text),
            other => Err(cannot_convert(&other, "a string")),
        }
    }
}

impl<A, B> TryFrom<Value> for (A, B)
where
    A: TryFrom<Value, Error = Error>,
    B: TryFrom<Value, Error = Error>,
{
    type Error = Error;

    #[inline]
    fn try_from(value: Value) -> Result<Self, Error> {
        match value {
            Value::Pair(pair) => {
                let first = pair.first().clone().try_into()?;
                let second = pair.second().clone().try_into()?;
                Ok((first, second))
            }
            other => Err(cannot_convert(&other, "a pair")),
        }
    }
}
