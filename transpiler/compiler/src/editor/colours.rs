//! From spans that may cover each other to stretches of one colour.

use super::{Category, Coloured, Span};
use crate::source::Sources;

/// For each byte of each file, its category and whether it is in a definition.
pub(super) struct Canvas(Vec<Vec<Option<(Category, bool)>>>);

impl Canvas {
    pub(super) fn new(sources: &Sources) -> Self {
        Canvas(sources.files().iter().map(|file| vec![None; file.text.len()]).collect())
    }

    pub(super) fn paint(&mut self, span: Span, category: Category, is_definition: bool) {
        self.0[span.file_index()][span.range()].fill(Some((category, is_definition)));
    }

    pub(super) fn into_stretches(self, sources: &Sources) -> Vec<Coloured> {
        let mut stretches = Vec::new();
        for (mut bytes, file) in self.0.into_iter().zip(sources.files()) {
            for (line_break, _) in file.text.match_indices('\n') {
                bytes[line_break] = None;
            }
            let mut start = 0;
            for run in bytes.chunk_by(|a, b| a == b) {
                let end = start + run.len();
                if let Some((category, is_definition)) = run[0] {
                    stretches.push(Coloured {
                        span: file.span(start..end),
                        category,
                        is_definition,
                    });
                }
                start = end;
            }
        }
        stretches
    }
}
