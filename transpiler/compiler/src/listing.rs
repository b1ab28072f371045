//! A tree as text, with a line for each node and its parts indented below it.

use std::fmt::{Display, Write};

#[derive(Default)]
pub(crate) struct Listing {
    text: String,
    depth: usize,
}

impl Listing {
    pub(crate) fn line(&mut self, line: impl Display) {
        let indentation = 2 * self.depth;
        // Writing to a `String` cannot fail.
        let _ = writeln!(self.text, "{:indentation$}{line}", "");
    }

    /// Writes `heading`, and indents what `parts` writes.
    pub(crate) fn nest(&mut self, heading: impl Display, parts: impl FnOnce(&mut Self)) {
        self.line(heading);
        self.depth += 1;
        parts(self);
        self.depth -= 1;
    }

    pub(crate) fn finish(self) -> String {
        self.text
    }
}
