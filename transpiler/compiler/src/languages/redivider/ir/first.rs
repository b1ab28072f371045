//! What the next byte of the input tells about whether something fails softly.

use super::ids::{ParserId, RegexId};
use crate::automata::SymbolSet;
use index_vec::IndexVec;

/// Stands for the end of the input in a set of bytes.
pub(crate) const END: u32 = 0x100;

/// Every byte, and the end.
pub(crate) fn any_byte() -> SymbolSet {
    SymbolSet::new([(0, END)])
}

#[derive(Clone, PartialEq)]
pub(crate) struct First {
    /// Before any other byte, it fails softly.
    pub(crate) possible: SymbolSet,
    /// Before these it does not, though it may fail hard or never end.
    pub(crate) certain: SymbolSet,
}

impl First {
    pub(crate) fn never_fails(&self) -> bool {
        self.certain.ranges() == [(0, END)]
    }
}

/// No pass changes where a parser fails, so `check` works these out once.
#[derive(Default)]
pub(crate) struct Firsts {
    pub(crate) parsers: IndexVec<ParserId, First>,
    pub(crate) regexes: IndexVec<RegexId, First>,
}
