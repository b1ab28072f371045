//! A pattern as straight runs of backtracking code.

use super::class::Class;
use super::ids::{CaptureId, RowId, StateId, SymbolId};
use index_vec::IndexVec;

pub(crate) struct Automaton {
    /// Matching starts with the first.
    pub(crate) states: IndexVec<StateId, State>,
    /// How many [`RowId`]s it has.
    pub(crate) rows: usize,
    /// `None` if all states are in one function.
    pub(crate) states_per_function: Option<usize>,
}

pub(crate) struct State {
    pub(crate) operations: Vec<Operation>,
    pub(crate) exit: Exit,
}

#[derive(Clone, Copy)]
pub(crate) enum Target {
    State(StateId),
    /// The end of the match.
    Matched,
}

/// One that cannot be carried out makes the matcher backtrack.
pub(crate) enum Operation {
    Take(Vec<SymbolId>),
    TakeOne(Class),
    /// Consumes a symbol that an [`Operation::Unless`] has tested.
    TakeTested,
    /// A repeated class, where giving back a symbol could not help.
    TakeAll {
        row: RowId,
        class: Class,
    },
    Open(CaptureId),
    Close(CaptureId),
    /// Fails at a position where it has been before.
    Visit(RowId),
    /// Goes to `target` unless the next symbol is in `class`.
    Unless {
        class: Class,
        target: Target,
    },
    /// Leaves `target` for backtracking. With a `guard`, only if the next symbol is in that.
    OrElse {
        guard: Option<Class>,
        target: Target,
    },
}

pub(crate) enum Exit {
    Go(Target),
    /// A repeated class that gives symbols back, until `target` succeeds at one of `follows`.
    TakeMost {
        row: RowId,
        class: Class,
        follows: Class,
        target: Target,
    },
}
