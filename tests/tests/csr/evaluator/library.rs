//! The functions of `std` that the generator uses.

use super::{Code, Machine, Stop, Value};

const LONGEST_TEXT: usize = 2_000;

#[rustfmt::skip]
pub(super) const BUILT_IN: &[(&str, usize)] = &[
    ("`+", 2), ("`-", 2), ("`-", 1), ("`*", 2), ("`/", 2), ("`%", 2), ("`==", 2), ("`!=", 2),
    ("`<", 2), ("`<=", 2), ("`>", 2), ("`>=", 2), ("`&&", 2), ("`||", 2), ("`!", 1), ("`?`:", 3),
    ("while", 2), ("print", 1), ("first", 1), ("second", 1), ("min", 2), ("max", 2), ("abs", 1),
    ("len", 1), ("string", 1), ("type", 1),
];

impl Machine {
    pub(super) fn built_in(&mut self, name: &str, arguments: &[Code]) -> Result<Value, Stop> {
        let mut holds =
            |index: usize| self.evaluate(&arguments[index]).map(|value| is_true(&value));
        match name {
            "`&&" => Ok(Value::Int((holds(0)? && holds(1)?).into())),
            "`||" => Ok(Value::Int((holds(0)? || holds(1)?).into())),
            "`?`:" => {
                let chosen = if holds(1)? { 0 } else { 2 };
                self.evaluate(&arguments[chosen])
            }
            "while" => {
                while is_true(&self.evaluate(&arguments[0])?) {
                    self.completely(&arguments[1])?;
                }
                Ok(Value::Nil)
            }
            _ => {
                let values = arguments.iter().map(|argument| self.evaluate(argument));
                let values = values.collect::<Result<Vec<_>, _>>()?;
                match self.strict(name, &values)? {
                    Value::Text(text) if text.len() > LONGEST_TEXT => Err(Stop::GaveUp),
                    value => Ok(value),
                }
            }
        }
    }

    pub(super) fn strict(&mut self, name: &str, values: &[Value]) -> Result<Value, Stop> {
        use Value::{Int, Pair, Text};
        let int =
            |value: Option<i128>| value.and_then(|v| v.try_into().ok()).map(Int).ok_or(Stop::Error);
        let wide = i128::from;
        match (name, values) {
            ("`+", &[Int(a), Int(b)]) => int(Some(wide(a) + wide(b))),
            ("`+", [a @ Text(_), b] | [a, b @ Text(_)]) => {
                Ok(Text(self.printed(a)? + &self.printed(b)?))
            }
            ("`-", &[Int(a), Int(b)]) => int(Some(wide(a) - wide(b))),
            ("`-", &[Int(a)]) => int(Some(-wide(a))),
            ("abs", &[Int(a)]) => int(Some(wide(a).abs())),
            ("`*", &[Int(a), Int(b)]) => int(Some(wide(a) * wide(b))),
            ("`*", [Text(text), Int(count @ 0..100)]) => Ok(Text(text.repeat(*count as usize))),
            ("`*", [Text(_), Int(100..)]) => Err(Stop::GaveUp),
            ("`/", &[Int(a), Int(b)]) => int(floor_divide(a, b)),
            ("`%", &[Int(a), Int(b)]) => int(floor_divide(a, b).map(|q| wide(a) - q * wide(b))),
            // No string that the generator makes has a conversion.
            ("`%", [format @ Text(_), value]) => self.printed(value).map(|_| format.clone()),
            ("`==" | "`!=", [a, b]) => Ok(Int((self.equal(a, b)? == (name == "`==")).into())),
            ("`!", [a]) => Ok(Int((!is_true(a)).into())),
            ("first", [Pair(half, _)]) | ("second", [Pair(_, half)]) => self.force(half),
            ("len", [Text(text)]) => Ok(Int(text.chars().count() as i64)),
            ("string", [a]) => self.printed(a).map(Text),
            ("type", [a]) => Ok(Text(type_name(a).into())),
            ("print", [a]) => {
                let line = self.printed(a)? + "\n";
                self.output += &line;
                Ok(Value::Nil)
            }
            (_, [a @ Int(x), b @ Int(y)]) => ordered(name, x.cmp(y), a, b),
            (_, [a @ Text(x), b @ Text(y)]) => ordered(name, x.cmp(y), a, b),
            _ => Err(Stop::Error),
        }
    }

    fn equal(&mut self, left: &Value, right: &Value) -> Result<bool, Stop> {
        match (left, right) {
            (Value::Function(_), Value::Function(_)) => Err(Stop::Error),
            (Value::Pair(a, b), Value::Pair(c, d)) => self.deeper(|machine| {
                let mut same = |left, right| {
                    let (left, right) = (machine.force(left)?, machine.force(right)?);
                    machine.equal(&left, &right)
                };
                Ok(same(a, c)? && same(b, d)?)
            }),
            _ => Ok(type_name(left) == type_name(right)
                && self.printed(left)? == self.printed(right)?),
        }
    }
}

fn ordered(name: &str, order: std::cmp::Ordering, a: &Value, b: &Value) -> Result<Value, Stop> {
    Ok(match name {
        "`<" => Value::Int(order.is_lt().into()),
        "`<=" => Value::Int(order.is_le().into()),
        "`>" => Value::Int(order.is_gt().into()),
        "`>=" => Value::Int(order.is_ge().into()),
        "min" => if order.is_le() { a } else { b }.clone(),
        "max" => if order.is_ge() { a } else { b }.clone(),
        _ => return Err(Stop::Error),
    })
}

fn type_name(value: &Value) -> &'static str {
    match value {
        Value::Nil => "nil",
        Value::Int(_) => "int",
        Value::Text(_) => "string",
        Value::Pair(..) => "pair",
        Value::Function(_) => "function",
    }
}

fn is_true(value: &Value) -> bool {
    !matches!(value, Value::Nil | Value::Int(0))
        && !matches!(value, Value::Text(text) if text.is_empty())
}

fn floor_divide(left: i64, right: i64) -> Option<i128> {
    let (left, right) = (i128::from(left) * i128::from(right.signum()), i128::from(right).abs());
    left.checked_div_euclid(right)
}
