//! The functions of `std` that the generator uses.

use super::machine::Machine;
use super::value::Value::{Function, Int, Nil, Pair, Text};
use super::value::{Code, Stop, Thunk, Value, failed};
use std::cmp::Ordering;

/// In bytes. It guards against a string that doubles in each round.
const LONGEST_TEXT: usize = 2_000;

/// With their argument counts.
#[rustfmt::skip]
pub(super) const BUILT_IN: &[(&str, usize)] = &[
    ("`+", 2), ("`-", 2), ("`-", 1), ("`*", 2), ("`/", 2), ("`%", 2), ("`==", 2), ("`!=", 2),
    ("`<", 2), ("`<=", 2), ("`>", 2), ("`>=", 2), ("`&&", 2), ("`||", 2), ("`!", 1), ("`?`:", 3),
    ("while", 2), ("print", 1), ("first", 1), ("second", 1), ("min", 2), ("max", 2), ("abs", 1),
    ("len", 1), ("string", 1), ("type", 1), ("`[`]", 3), ("slice", 3), ("ord", 1), ("error", 1),
];

impl Machine {
    pub(super) fn built_in(&mut self, name: &str, arguments: &[Code]) -> Result<Value, Stop> {
        match (name, arguments) {
            ("`&&", [left, right]) => Ok(Value::truth(self.holds(left)? && self.holds(right)?)),
            ("`||", [left, right]) => Ok(Value::truth(self.holds(left)? || self.holds(right)?)),
            ("`?`:", [then, condition, otherwise]) => {
                let chosen = if self.holds(condition)? { then } else { otherwise };
                self.evaluate(chosen)
            }
            ("while", [condition, body]) => {
                while self.holds(condition)? {
                    self.completely(body)?;
                }
                Ok(Nil)
            }
            ("`[`]", [position, string, _]) => {
                let string = self.evaluate(string)?;
                index(string, self.evaluate(position)?)
            }
            ("slice", [string, from, to]) => {
                slice(self.evaluate(string)?, self.evaluate(from)?, self.evaluate(to)?)
            }
            (_, [operand]) => {
                let operand = self.evaluate(operand)?;
                self.unary(name, operand)
            }
            (_, [left, right]) => {
                let left = self.evaluate(left)?;
                let right = self.evaluate(right)?;
                match self.binary(name, left, right)? {
                    Text(text) if text.len() > LONGEST_TEXT => Err(Stop::GaveUp),
                    value => Ok(value),
                }
            }
            _ => unreachable!("`{name}` is not built in"),
        }
    }

    pub(super) fn print(&mut self, value: &Value) -> Result<Value, Stop> {
        let line = self.printed(value)? + "\n";
        self.output += &line;
        Ok(Nil)
    }

    fn holds(&mut self, condition: &Code) -> Result<bool, Stop> {
        Ok(self.evaluate(condition)?.is_true())
    }

    fn unary(&mut self, name: &str, operand: Value) -> Result<Value, Stop> {
        match (name, &operand) {
            ("`-", &Int(value)) => narrowed(-i128::from(value)),
            ("abs", &Int(value)) => narrowed(i128::from(value).abs()),
            ("`-" | "abs", _) => mismatch("an integer", &[operand]),
            ("first", Pair(half, _)) | ("second", Pair(_, half)) => self.force(half),
            ("first" | "second", _) => mismatch("a pair", &[operand]),
            ("len", Text(text)) => Ok(Int(text.chars().count() as i64)),
            ("ord", Text(text)) => match text.chars().collect::<Vec<_>>()[..] {
                [character] => Ok(Int(character as i64)),
                _ => mismatch("one character", &[operand]),
            },
            ("len" | "ord", _) => mismatch("a string", &[operand]),
            ("error", _) => failed(self.printed(&operand)?),
            ("`!", _) => Ok(Value::truth(!operand.is_true())),
            ("string", _) => self.printed(&operand).map(Text),
            ("type", _) => Ok(Text(operand.type_name().into())),
            ("print", _) => self.print(&operand),
            _ => unreachable!("`{name}` does not take one argument"),
        }
    }

    fn binary(&mut self, name: &str, left: Value, right: Value) -> Result<Value, Stop> {
        match (name, &left, &right) {
            ("`==", ..) => Ok(Value::truth(self.equal(&left, &right)?)),
            ("`!=", ..) => Ok(Value::truth(!self.equal(&left, &right)?)),
            ("`+" | "`-" | "`*" | "`/" | "`%", &Int(a), &Int(b)) => {
                arithmetic(name, a.into(), b.into())
            }
            ("`+", Text(_), _) | ("`+", _, Text(_)) => {
                Ok(Text(self.printed(&left)? + &self.printed(&right)?))
            }
            ("`+", ..) => mismatch("two integers or a string", &[left, right]),
            ("`-" | "`/", ..) => mismatch("two integers", &[left, right]),
            ("`*", Text(text), &Int(count @ 0..100)) => Ok(Text(text.repeat(count as usize))),
            ("`*", Text(_), Int(100..)) => Err(Stop::GaveUp),
            ("`*", ..) => {
                mismatch("two integers, or a string and a count of 0 or more", &[left, right])
            }
            // No string that the generator makes has a conversion.
            ("`%", Text(_), _) => self.printed(&right).map(|_| left),
            ("`%", ..) => mismatch("two integers, or a format and a value", &[left, right]),
            (_, Int(a), Int(b)) => Ok(ordered(name, a.cmp(b), left, right)),
            (_, Text(a), Text(b)) => Ok(ordered(name, a.cmp(b), left, right)),
            _ => mismatch("two integers or two strings", &[left, right]),
        }
    }

    fn equal(&mut self, left: &Value, right: &Value) -> Result<bool, Stop> {
        match (left, right) {
            (Nil, Nil) => Ok(true),
            (Int(a), Int(b)) => Ok(a == b),
            (Text(a), Text(b)) => Ok(a == b),
            (Function(_), Function(_)) => failed("two functions cannot be compared"),
            (Pair(a, b), Pair(c, d)) => Ok(self.equal_halves(a, c)? && self.equal_halves(b, d)?),
            _ => Ok(false),
        }
    }

    fn equal_halves(&mut self, left: &Thunk, right: &Thunk) -> Result<bool, Stop> {
        self.deeper(|machine| {
            let left = machine.force(left)?;
            let right = machine.force(right)?;
            machine.equal(&left, &right)
        })
    }
}

fn index(string: Value, position: Value) -> Result<Value, Stop> {
    let Text(text) = &string else { return mismatch("a string", &[string]) };
    let Int(position) = position else { return mismatch("an integer", &[position]) };
    match usize::try_from(position).ok().and_then(|position| text.chars().nth(position)) {
        Some(character) => Ok(Text(character.into())),
        None => {
            let length = text.chars().count();
            failed(format!("the index {position} is outside a string of length {length}"))
        }
    }
}

fn slice(string: Value, from: Value, to: Value) -> Result<Value, Stop> {
    let Text(text) = &string else { return mismatch("a string", &[string]) };
    let (&Int(start), &Int(end)) = (&from, &to) else {
        return mismatch("two integers", &[from, to]);
    };
    let within = text.chars().zip(0..).filter(|(_, position)| (start..end).contains(position));
    Ok(Text(within.map(|(character, _)| character).collect()))
}

fn arithmetic(name: &str, left: i128, right: i128) -> Result<Value, Stop> {
    let rounded_down = || (left * right.signum()).div_euclid(right.abs());
    match name {
        "`+" => narrowed(left + right),
        "`-" => narrowed(left - right),
        "`*" => narrowed(left * right),
        _ if right == 0 => failed("division by zero"),
        "`/" => narrowed(rounded_down()),
        "`%" => narrowed(left - rounded_down() * right),
        _ => unreachable!("`{name}` is no arithmetic"),
    }
}

fn narrowed(value: i128) -> Result<Value, Stop> {
    match value.try_into() {
        Ok(value) => Ok(Int(value)),
        Err(_) => failed("overflow: the result does not fit in 64 bits"),
    }
}

fn ordered(name: &str, order: Ordering, left: Value, right: Value) -> Value {
    match name {
        "`<" => Value::truth(order.is_lt()),
        "`<=" => Value::truth(order.is_le()),
        "`>" => Value::truth(order.is_gt()),
        "`>=" => Value::truth(order.is_ge()),
        "min" if order.is_le() => left,
        "max" if order.is_ge() => left,
        "min" | "max" => right,
        _ => unreachable!("`{name}` does not take two arguments"),
    }
}

fn mismatch(wanted: &str, found: &[Value]) -> Result<Value, Stop> {
    let found: Vec<String> = found.iter().map(Value::described).collect();
    failed(format!("expected {wanted}, found {}", found.join(" and ")))
}
