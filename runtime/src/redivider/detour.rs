//! `p[q]`: while `p` runs, the input is the result of `q`.

use super::run::{NOWHERE, Run};
use super::text::Text;
use super::view::View;

/// What a run goes back to after a detour.
pub struct Outer<'i> {
    input: View<'i>,
    origin: Option<usize>,
    watched: usize,
}

impl<'i> Run<'i> {
    /// Makes `input`, which a parser made from `start`, the current input. Gives its text too.
    #[inline]
    pub fn enter(&mut self, input: Text<'i>, start: usize) -> (View<'i>, Outer<'i>) {
        let input = input.into_view();
        let outer = Outer {
            input: std::mem::replace(&mut self.input, input.clone()),
            origin: self.origin,
            watched: std::mem::replace(&mut self.watched, NOWHERE),
        };
        self.origin.get_or_insert(start);
        (input, outer)
    }

    /// Ends a detour that succeeded. One that fails ends the run.
    #[inline]
    pub fn leave(&mut self, outer: Outer<'i>) {
        self.input = outer.input;
        self.origin = outer.origin;
        self.watched = outer.watched;
    }
}
