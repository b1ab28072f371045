//! All that is known of one program.

use super::{Category, Finding, Mention, Span, Symbol, SymbolId};
use index_vec::IndexVec;
use std::path::PathBuf;
use std::rc::Rc;

/// What [`analyze`](super::analyze) gives.
#[derive(Default)]
pub struct Analysis {
    /// The program's own, and then all that it includes, by [`Span::file_index`].
    pub files: Vec<SourceFile>,
    /// The same errors and warnings as a compilation gives.
    pub findings: Vec<Finding>,
    /// All that has a name.
    pub symbols: IndexVec<SymbolId, Symbol>,
    /// In the order of the source. No two overlap.
    pub mentions: Vec<Mention>,
    /// In the order of the source. No two overlap, and none has a line break.
    pub colours: Vec<Coloured>,
    /// In the order of the source. One may lie inside another.
    pub outline: Vec<Heading>,
    /// One may lie inside another, and then holds there in its place.
    pub notes: Vec<Note>,
    /// In the order in which they are to be read.
    pub inlay_hints: Vec<InlayHint>,
    /// What completion offers beside the symbols.
    pub words: &'static [Word],
    /// What a syntax error has left unread. The mentions in it are guesses, and some may be missing.
    pub unread: Vec<Span>,
}

/// One text of a program.
pub struct SourceFile {
    /// As the messages of a run have it, without any folder.
    pub name: String,
    /// Its [`identity`](super::identity), if it is a file.
    pub path: Option<PathBuf>,
    /// What spans count in. Its line ends are LF, and it has no byte-order mark and no `#!/` line.
    pub text: String,
    /// How many lines of the file come before `text`.
    pub skipped_lines: usize,
    /// For a built-in library, which an editor cannot open, the directive that includes it.
    pub stand_in: Option<Span>,
}

/// A stretch of one colour.
#[derive(Clone, Copy)]
pub struct Coloured {
    /// The stretch.
    pub span: Span,
    /// What it is.
    pub category: Category,
    /// Whether it is a name that is being defined.
    pub is_definition: bool,
}

/// An entry of the outline.
pub struct Heading {
    /// It is not blank.
    pub name: String,
    /// A few words to show beside the name.
    pub detail: String,
    /// What kind of thing it is.
    pub category: Category,
    /// All of it.
    pub span: Span,
    /// The part of that to select.
    pub name_span: Span,
}

/// What there is to say about a stretch of the source.
pub struct Note {
    /// The stretch.
    pub span: Span,
    /// In Markdown.
    pub text: Rc<str>,
}

/// Text that is shown in the source, and is no part of it.
pub struct InlayHint {
    /// An empty span.
    pub place: Span,
    /// What is shown.
    pub label: &'static str,
}

/// A part of the language that completion offers.
pub struct Word {
    /// What is inserted.
    pub text: &'static str,
    /// What is typed to get it. It differs for a character that keyboards lack.
    pub typed: &'static str,
    /// What it means, in Markdown.
    pub meaning: &'static str,
}

impl Word {
    /// One that is typed as it is written.
    pub(crate) const fn new(text: &'static str, meaning: &'static str) -> Self {
        Word { text, typed: text, meaning }
    }
}
