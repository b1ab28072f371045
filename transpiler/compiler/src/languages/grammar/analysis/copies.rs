//! Which symbols a rule can multiply without spelling them out.

use crate::languages::grammar::ir::{CaptureId, Class, Copies, Pattern, Piece, Rule};
use crate::walk::Tree;
use index_vec::{IndexVec, index_vec};

pub(crate) struct CopiedCapture {
    pub(crate) copies: Copies,
    /// What the capture can hold.
    pub(crate) symbols: Class,
}

/// The captures whose symbols the replacement holds more often than the match did.
pub(crate) fn copied_captures(rule: &Rule) -> Vec<CopiedCapture> {
    let mut extra: IndexVec<CaptureId, usize> = index_vec![0; rule.captures];
    for piece in &rule.replacement {
        if let Piece::Capture(capture) = *piece {
            extra[capture] += 1;
        }
    }
    // In `? ? = {a {b}}`, the first `?` only puts back what was matched, and the second is a copy.
    for capture in rule.pattern.outermost_captures() {
        extra[capture.id] -= 1;
    }

    let mut copied = Vec::new();
    for node in rule.pattern.nodes() {
        if let Pattern::Capture(capture) = node
            && extra[capture.id] > 0
        {
            let copies = Copies { capture: capture.id, extra: extra[capture.id] };
            copied.push(CopiedCapture { copies, symbols: capture.part.alphabet() });
        }
    }
    copied
}
