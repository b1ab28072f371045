//! An analysis, with what it takes to speak of its places to the editor.

use super::lines::{Encoding, Lines};
use super::uri;
use super::workspace::{Documents, FileKey};
use esoforge::Language;
use esoforge_compiler::editor::{Analysis, Edit, Mention, Span, SymbolId};
use lsp_types::{Location, Position, Range, TextEdit, Uri};
use std::rc::Rc;

pub struct Program {
    pub language: Language,
    pub analysis: Analysis,
    /// One for each file of the analysis.
    files: Vec<File>,
}

struct File {
    /// A built-in library has neither.
    key: Option<FileKey>,
    uri: Option<Uri>,
    lines: Lines,
    has_crlf: bool,
}

/// One file of a program.
#[derive(Clone)]
pub struct View {
    pub program: Rc<Program>,
    pub file: usize,
}

impl Program {
    /// `main` is the file that it has been read from.
    pub fn new(
        main: &FileKey,
        language: Language,
        analysis: Analysis,
        documents: &Documents,
        encoding: Encoding,
    ) -> Self {
        let mut files = Vec::new();
        for (index, source) in analysis.files.iter().enumerate() {
            let key = if index == 0 {
                Some(main.clone())
            } else {
                source.path.clone().map(FileKey::Path)
            };
            let document = key.as_ref().and_then(|key| documents.get(key));
            let text = document.map_or("", |document| &document.text);
            files.push(File {
                uri: document
                    .map(|open| open.uri.clone())
                    .or_else(|| uri::from_path(source.path.as_ref()?)),
                lines: Lines::new(source, text.starts_with('\u{feff}'), encoding),
                has_crlf: text.contains("\r\n"),
                key,
            });
        }
        Program { language, analysis, files }
    }

    pub fn key(&self, span: Span) -> Option<&FileKey> {
        self.files[span.file_index()].key.as_ref()
    }

    pub fn index_of(&self, key: &FileKey) -> Option<usize> {
        self.files.iter().position(|file| file.key.as_ref() == Some(key))
    }

    pub fn text(&self, span: Span) -> &str {
        &self.analysis.files[span.file_index()].text[span.range()]
    }

    pub fn range(&self, span: Span) -> Range {
        let lines = &self.files[span.file_index()].lines;
        Range::new(lines.position(span.range().start), lines.position(span.range().end))
    }

    /// `span`, or for one in a built-in library the directive that includes that.
    pub fn reachable(&self, span: Span) -> Span {
        self.analysis.files[span.file_index()].stand_in.unwrap_or(span)
    }

    /// `None` in a built-in library.
    pub fn location(&self, span: Span) -> Option<Location> {
        Some(Location::new(self.files[span.file_index()].uri.clone()?, self.range(span)))
    }

    /// `edit` in the editor's terms, with the file that it is for.
    pub fn edit(&self, Edit { span, text }: &Edit) -> Option<(Uri, TextEdit)> {
        let Location { uri, range } = self.location(*span)?;
        let has_crlf = self.files[span.file_index()].has_crlf;
        Some((
            uri,
            TextEdit::new(range, if has_crlf { text.replace('\n', "\r\n") } else { text.clone() }),
        ))
    }

    pub fn mentions_of(&self, symbol: SymbolId) -> impl Iterator<Item = &Mention> {
        self.analysis.mentions.iter().filter(move |mention| mention.symbol == symbol)
    }
}

impl View {
    pub fn analysis(&self) -> &Analysis {
        &self.program.analysis
    }

    pub fn text(&self) -> &str {
        &self.analysis().files[self.file].text
    }

    pub fn offset(&self, position: Position) -> usize {
        self.program.files[self.file].lines.offset(position, self.text())
    }

    pub fn position(&self, offset: usize) -> Position {
        self.program.files[self.file].lines.position(offset)
    }

    pub fn has(&self, span: Span) -> bool {
        span.file_index() == self.file
    }

    /// Whether the character at `offset` is one of those of `span`.
    pub fn covers(&self, span: Span, offset: usize) -> bool {
        self.has(span) && span.range().contains(&offset)
    }

    /// Whether `span` overlaps the offsets from `start` to `end`, or adjoins them.
    pub fn touches(&self, span: Span, start: usize, end: usize) -> bool {
        self.has(span) && span.range().start <= end && start <= span.range().end
    }

    /// The name at `offset`, or the one after a sign there that belongs to it, such as `$`.
    pub fn mention_under(&self, offset: usize) -> Option<Mention> {
        let Analysis { mentions, symbols, .. } = self.analysis();
        let follows_its_sign = |mention: &&Mention| {
            let usage = symbols[mention.symbol].usage.as_deref();
            let written = self.text().get(offset..mention.span.range().end);
            self.has(mention.span)
                && mention.span.range().start == offset + 1
                && written.is_some()
                && written == usage
        };
        let direct = mentions.iter().find(|mention| self.covers(mention.span, offset));
        direct.or_else(|| mentions.iter().find(follows_its_sign)).copied()
    }

    /// The same for a caret, which may also stand just after the name.
    pub fn mention_at(&self, position: Position) -> Option<Mention> {
        let offset = self.offset(position);
        let mut mentions = self.analysis().mentions.iter().copied();
        self.mention_under(offset)
            .or_else(|| mentions.find(|mention| self.touches(mention.span, offset, offset)))
    }
}
