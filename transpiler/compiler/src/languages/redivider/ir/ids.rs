//! The numbers by which the parts of a program refer to each other.

use index_vec::define_index_type;

define_index_type! { pub(crate) struct DeclarationId = u32; }
define_index_type! { pub(crate) struct ParserId = u32; }
define_index_type! { pub(crate) struct RegexId = u32; }
define_index_type! { pub(crate) struct ScanId = u32; }
define_index_type! { pub(crate) struct SiteId = u32; }
define_index_type! { pub(crate) struct TrampolineId = u32; }
define_index_type! {
    /// Each parser numbers its own. A parameter has its position in the declaration.
    pub(crate) struct VariableId = u32;
}
define_index_type! {
    /// A place in a parser's frame.
    pub(crate) struct SlotId = u32;
}

impl DeclarationId {
    /// The parser that builds the declaration's result. Those come first, in the same order.
    pub(crate) fn parser(self) -> ParserId {
        ParserId::new(self.index())
    }
}
