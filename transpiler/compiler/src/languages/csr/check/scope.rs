//! The local variables that are visible at some place.

use crate::languages::csr::ir::LocalId;
use std::collections::HashMap;
use std::rc::Rc;

/// A clone is cheap, and stays as it is.
#[derive(Clone, Default)]
pub(super) struct Scope(Option<Rc<Frame>>);

/// The parameters of one function, or the variable of one `let`.
struct Frame {
    locals: HashMap<Rc<str>, LocalId>,
    outer: Scope,
    depth: usize,
}

impl Scope {
    /// How many functions and `let`s lie around the place.
    pub(super) fn depth(&self) -> usize {
        self.0.as_ref().map_or(0, |frame| frame.depth)
    }

    pub(super) fn with(&self, locals: HashMap<Rc<str>, LocalId>) -> Scope {
        Scope(Some(Rc::new(Frame { locals, outer: self.clone(), depth: self.depth() + 1 })))
    }

    pub(super) fn find(&self, name: &str) -> Option<LocalId> {
        let mut frames = std::iter::successors(self.0.as_ref(), |frame| frame.outer.0.as_ref());
        frames.find_map(|frame| frame.locals.get(name).copied())
    }
}
