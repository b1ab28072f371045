//! An [`Analysis`] in the making.

use super::colours::Canvas;
use super::{
    Analysis, Category, Heading, Mention, Note, SourceFile, Span, Symbol, SymbolId, identity,
};
use crate::context::Context;
use std::cmp::Reverse;
use std::rc::Rc;

/// A language adds to it in any order.
#[derive(Default)]
pub(crate) struct Description {
    pub(crate) analysis: Analysis,
    /// A later one covers an earlier one, and a mention covers all.
    paint: Vec<(Span, Category)>,
    /// A span in each built-in library, with the directive that includes that.
    stand_ins: Vec<(Span, Span)>,
}

impl Description {
    pub(crate) fn paint(&mut self, span: Span, category: Category) {
        self.paint.push((span, category));
    }

    pub(crate) fn add_symbol(&mut self, symbol: Symbol) -> SymbolId {
        self.analysis.symbols.push(symbol)
    }

    pub(crate) fn define(&mut self, span: Span, symbol: SymbolId) {
        self.analysis.mentions.push(Mention { span, symbol, is_definition: true });
    }

    pub(crate) fn refer(&mut self, span: Span, symbol: SymbolId) {
        self.analysis.mentions.push(Mention { span, symbol, is_definition: false });
    }

    /// Puts the definition of `symbol` at `span` into the outline.
    pub(crate) fn add_heading(&mut self, symbol: SymbolId, span: Span, name_span: Span) {
        let Symbol { name, detail, category, .. } = &self.analysis.symbols[symbol];
        let heading = Heading {
            name: name.clone(),
            detail: detail.clone(),
            category: *category,
            span,
            name_span,
        };
        self.analysis.outline.push(heading);
    }

    pub(crate) fn note(&mut self, span: Span, text: impl Into<Rc<str>>) {
        self.analysis.notes.push(Note { span, text: text.into() });
    }

    /// `library` is any span in a built-in library.
    pub(crate) fn add_library(&mut self, library: Span, directive: Span) {
        self.stand_ins.push((library, directive));
    }

    pub(super) fn finish(self, context: Context) -> Analysis {
        let Description { mut analysis, paint, stand_ins } = self;
        let Context { sources, report, .. } = context;
        analysis.findings = report.into_shown(&sources);
        for file in sources.files() {
            analysis.files.push(SourceFile {
                name: file.short_name(),
                path: file.path.as_deref().map(identity),
                text: file.text.clone(),
                skipped_lines: file.line(0) - 1,
                stand_in: None,
            });
        }
        for (library, directive) in stand_ins {
            analysis.files[library.file_index()].stand_in = Some(directive);
        }
        analysis.mentions.sort_by_key(|mention| mention.span);
        analysis.outline.sort_by_key(|heading| (heading.span.before(), Reverse(heading.span)));

        let mut canvas = Canvas::new(&sources);
        for (span, category) in paint {
            canvas.paint(span, category, false);
        }
        for mention in &analysis.mentions {
            canvas.paint(
                mention.span,
                analysis.symbols[mention.symbol].category,
                mention.is_definition,
            );
        }
        analysis.colours = canvas.into_stretches(&sources);
        analysis
    }
}
