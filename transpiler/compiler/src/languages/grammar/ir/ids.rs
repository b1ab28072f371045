//! The numbers of a program's parts. Generated code has the same ones.

index_vec::define_index_type! {
    /// The code of a symbol. That of a literal is its byte.
    pub(crate) struct SymbolId = u32;
}

index_vec::define_index_type! {
    /// A rule, or a table of them. Generated code has no such number.
    pub(crate) struct RuleId = u32;
}

index_vec::define_index_type! {
    /// The place of a written rule among the others. It is what generated code calls a `RuleId`.
    pub(crate) struct Turn = u32;
}

index_vec::define_index_type! {
    /// Among the parts of a long shape.
    pub(crate) struct PartId = u32;
}

index_vec::define_index_type! {
    /// Among the symbols in which the rules of a table differ.
    pub(crate) struct ColumnId = u32;
}

index_vec::define_index_type! {
    /// Among the captures of one rule, by their opening braces.
    pub(crate) struct CaptureId = u32;
}

index_vec::define_index_type! {
    /// Among the shapes of one rule, in the order of preference.
    pub(crate) struct ShapeId = u32;
}

index_vec::define_index_type! {
    pub(crate) struct StateId = u32;
}

index_vec::define_index_type! {
    /// A place in an automaton that remembers at which positions it has been tried.
    pub(crate) struct RowId = u32;
}

impl SymbolId {
    pub(crate) fn of_literal(byte: u8) -> Self {
        SymbolId::new(byte.into())
    }
}

impl Turn {
    /// Its place in the source for a reader, who counts from 1.
    pub(crate) fn ordinal(self) -> usize {
        self.index() + 1
    }
}
