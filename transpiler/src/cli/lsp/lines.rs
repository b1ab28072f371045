//! From the compiler's byte offsets to the editor's lines and columns, and back.
//!
//! The compiler's text has LF for every line end. That changes offsets, but no line and no column.

use esoforge_compiler::editor::SourceFile;
use lsp_types::{Position, PositionEncodingKind};

/// What a column counts.
#[derive(Clone, Copy, Default)]
pub enum Encoding {
    Utf8,
    #[default]
    Utf16,
    Utf32,
}

impl Encoding {
    pub fn named(name: &str) -> Option<Self> {
        [Encoding::Utf8, Encoding::Utf16, Encoding::Utf32]
            .into_iter()
            .find(|encoding| encoding.kind().as_str() == name)
    }

    pub fn kind(self) -> PositionEncodingKind {
        match self {
            Encoding::Utf8 => PositionEncodingKind::UTF8,
            Encoding::Utf16 => PositionEncodingKind::UTF16,
            Encoding::Utf32 => PositionEncodingKind::UTF32,
        }
    }

    fn width(self, character: char) -> usize {
        match self {
            Encoding::Utf8 => character.len_utf8(),
            Encoding::Utf16 => character.len_utf16(),
            Encoding::Utf32 => 1,
        }
    }
}

pub struct Lines {
    encoding: Encoding,
    starts: Vec<usize>,
    /// The end of each character that has more bytes than columns, with the surplus of all so far. It
    /// spares a long line from being read once for each of its tokens.
    surpluses: Vec<(usize, usize)>,
    /// Where the compiler's text starts in the editor's.
    origin: Position,
}

impl Lines {
    /// `has_mark` says whether the editor's text starts with a byte-order mark.
    pub fn new(file: &SourceFile, has_mark: bool, encoding: Encoding) -> Self {
        let mut starts = vec![0];
        let mut surpluses = Vec::new();
        let mut surplus = 0;
        for (start, character) in file.text.char_indices() {
            let end = start + character.len_utf8();
            if character == '\n' {
                starts.push(end);
            } else if character.len_utf8() > encoding.width(character) {
                surplus += character.len_utf8() - encoding.width(character);
                surpluses.push((end, surplus));
            }
        }
        let mark = if has_mark && file.skipped_lines == 0 { encoding.width('\u{feff}') } else { 0 };
        Lines {
            encoding,
            starts,
            surpluses,
            origin: Position::new(file.skipped_lines as u32, mark as u32),
        }
    }

    pub fn position(&self, offset: usize) -> Position {
        let line = self.starts.partition_point(|&start| start <= offset) - 1;
        let column = self.columns_before(offset) - self.columns_before(self.starts[line]);
        Position::new(self.origin.line + line as u32, self.indentation(line) + column as u32)
    }

    /// The offset in `text`, of which these are the lines. A position past the end of its line, or of
    /// the text, stands for that end, and one inside a character for its start.
    pub fn offset(&self, position: Position, text: &str) -> usize {
        let Some(line) = position.line.checked_sub(self.origin.line) else { return 0 };
        let Some(&start) = self.starts.get(line as usize) else { return text.len() };
        let mut columns =
            position.character.saturating_sub(self.indentation(line as usize)) as usize;
        for (offset, character) in text[start..].char_indices() {
            match columns.checked_sub(self.encoding.width(character)) {
                Some(left) if character != '\n' => columns = left,
                _ => return start + offset,
            }
        }
        text.len()
    }

    /// In the whole text.
    fn columns_before(&self, offset: usize) -> usize {
        let earlier = &self.surpluses[..self.surpluses.partition_point(|&(end, _)| end <= offset)];
        offset - earlier.last().map_or(0, |&(_, surplus)| surplus)
    }

    fn indentation(&self, line: usize) -> u32 {
        if line == 0 { self.origin.character } else { 0 }
    }
}
