use std::ops::{BitAnd, BitOr};

/// The types that a value may have. No type at all means that there never is a value.
#[derive(Clone, Copy, Default, Eq, PartialEq)]
pub(super) struct Types(u8);

impl Types {
    pub(super) const NONE: Types = Types(0);
    pub(super) const INT: Types = Types(1);
    pub(super) const TEXT: Types = Types(2);
    pub(super) const PAIR: Types = Types(4);
    pub(super) const NIL: Types = Types(8);
    pub(super) const FUNCTION: Types = Types(16);
    pub(super) const STREAM: Types = Types(32);
    /// A string or `nil`.
    pub(super) const LINE: Types = Types(10);
    /// What a host can put into a variable.
    pub(super) const DATA: Types = Types(15);
    pub(super) const ANY: Types = Types(63);

    pub(super) fn may_be(self, types: Types) -> bool {
        self & types != Types::NONE
    }

    /// Whether a machine integer can hold the value.
    pub(super) fn is_int(self) -> bool {
        self & Types::INT == self
    }

    pub(super) fn when(self, condition: bool) -> Types {
        if condition { self } else { Types::NONE }
    }
}

impl BitOr for Types {
    type Output = Types;

    fn bitor(self, other: Types) -> Types {
        Types(self.0 | other.0)
    }
}

impl BitAnd for Types {
    type Output = Types;

    fn bitand(self, other: Types) -> Types {
        Types(self.0 & other.0)
    }
}
