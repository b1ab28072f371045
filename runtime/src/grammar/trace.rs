//! `--trace`: each step's rule, and what it changes.

use super::Sequence;
use super::cell::Cell;
use super::machine::Machine;
use super::program::Program;
use crate::log;
use std::fmt::Write;

const MOST_EDITS: usize = 8;
/// How many symbols are shown from each end of a long stretch.
const EXCERPT: usize = 12;

impl<C: Cell> Machine<'_, C> {
    /// Shows the edits of the current step, before they are made.
    #[cold]
    pub(super) fn trace_step(&mut self) {
        let source = self.program.sources[self.turn - 1];
        let mut text = format!("step {}, {source}\n", self.steps.taken());
        let mut new_symbols = &self.new_symbols[..];
        for edit in self.edits.iter().take(MOST_EDITS) {
            let cell = self.store.join(&edit.old);
            let (new, rest) = new_symbols.split_at(edit.new_length);
            let old = self.program.excerpt(&self.store.cells[cell..][..edit.old.len()]);
            describe(&mut text, edit.old.start, &old, &self.program.excerpt(new));
            new_symbols = rest;
        }
        conclude(text, self.edits.len());
    }
}

/// The symbols of a short stretch, or the ends of a long one and how many lie between.
type Excerpt = (Sequence, Option<(usize, Sequence)>);

impl<C: Cell> Program<C> {
    fn excerpt(&self, symbols: &[C]) -> Excerpt {
        if symbols.len() <= 3 * EXCERPT {
            return (self.sequence(symbols.to_vec()), None);
        }
        let last = self.sequence(symbols[symbols.len() - EXCERPT..].to_vec());
        (self.sequence(symbols[..EXCERPT].to_vec()), Some((symbols.len() - 2 * EXCERPT, last)))
    }
}

fn describe(text: &mut String, position: usize, old: &Excerpt, new: &Excerpt) {
    let [old, new] = [old, new].map(|excerpt| match excerpt {
        (whole, None) if whole.is_empty() => "(nothing)".to_owned(),
        (whole, None) => whole.to_string(),
        (first, Some((omitted, last))) => format!("{first} ({omitted} more) {last}"),
    });
    let _ = writeln!(text, "  at {position}: {old} => {new}");
}

fn conclude(mut text: String, matches: usize) {
    if matches > MOST_EDITS {
        let _ = writeln!(text, "  and {} more", matches - MOST_EDITS);
    }
    log::bytes(text.as_bytes());
}
