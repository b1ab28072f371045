//! How the parts of a program refer to each other.

index_vec::define_index_type! {
    pub(crate) struct FunctionId = u32;
}

index_vec::define_index_type! {
    pub(crate) struct GlobalId = u32;
}

index_vec::define_index_type! {
    /// A parameter, or the variable of a `let`. Each is distinct in the whole program.
    pub(crate) struct LocalId = u32;
}

/// The program's own expression.
pub(crate) const MAIN: FunctionId = FunctionId::from_raw_unchecked(0);

#[derive(Clone, Copy, Eq, Hash, PartialEq)]
pub(crate) enum Variable {
    Local(LocalId),
    Global(GlobalId),
}
