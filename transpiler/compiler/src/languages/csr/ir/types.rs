//! Sets of types.

use std::fmt;
use std::ops::{BitAnd, BitOr};

/// The types that a value may have. No type at all means that there never is a value.
#[derive(Clone, Copy, Eq, PartialEq)]
pub(crate) struct Types(u8);

/// As `type` gives them.
const NAMES: [(Types, &str); 6] = [
    (Types::INT, "int"),
    (Types::TEXT, "string"),
    (Types::PAIR, "pair"),
    (Types::NIL, "nil"),
    (Types::FUNCTION, "function"),
    (Types::STREAM, "stream"),
];

impl Types {
    pub(crate) const NONE: Types = Types(0);
    pub(crate) const INT: Types = Types(1);
    pub(crate) const TEXT: Types = Types(1 << 1);
    pub(crate) const PAIR: Types = Types(1 << 2);
    pub(crate) const NIL: Types = Types(1 << 3);
    pub(crate) const FUNCTION: Types = Types(1 << 4);
    pub(crate) const STREAM: Types = Types(1 << 5);
    /// What can hold a thunk.
    pub(crate) const CONTAINER: Types = Types::PAIR.or(Types::FUNCTION);
    /// What a host can put into a variable.
    pub(crate) const FROM_HOST: Types =
        Types::INT.or(Types::TEXT).or(Types::NIL).or(Types::CONTAINER);
    pub(crate) const ANY: Types = Types::FROM_HOST.or(Types::STREAM);

    /// `|`, for constants.
    pub(crate) const fn or(self, other: Types) -> Types {
        Types(self.0 | other.0)
    }

    pub(crate) fn may_be(self, types: Types) -> bool {
        self & types != Types::NONE
    }

    /// Whether a machine integer can hold the value.
    pub(crate) fn is_int(self) -> bool {
        self & Types::INT == self
    }
}

impl BitOr for Types {
    type Output = Types;

    fn bitor(self, other: Types) -> Types {
        self.or(other)
    }
}

impl BitAnd for Types {
    type Output = Types;

    fn bitand(self, other: Types) -> Types {
        Types(self.0 & other.0)
    }
}

impl fmt::Display for Types {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        if *self == Types::NONE {
            return formatter.write_str("never");
        }
        let possible = NAMES.iter().filter(|&&(types, _)| self.may_be(types));
        let names: Vec<&str> = possible.map(|&(_, name)| name).collect();
        formatter.write_str(&names.join("|"))
    }
}
