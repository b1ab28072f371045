use super::Span;
use std::ops::Range;
use std::path::{Path, PathBuf};

/// One decoded source text.
#[derive(Debug)]
pub(crate) struct File {
    id: u32,
    /// As the user gave it, for messages.
    pub(crate) name: String,
    /// With LF for every line end, and without a `#!/` line.
    pub(crate) text: String,
    pub(crate) path: Option<PathBuf>,
    pub(super) folder: PathBuf,
    first_line: usize,
    line_starts: Vec<usize>,
}

impl File {
    pub(super) fn new(id: usize, name: String, mut text: String) -> Self {
        let has_interpreter_line = text.starts_with("#!/");
        if has_interpreter_line {
            text.drain(..text.find('\n').map_or(text.len(), |newline| newline + 1));
        }
        let later_starts = text.match_indices('\n').map(|(newline, _)| newline + 1);
        File {
            id: id as u32,
            name,
            path: None,
            folder: PathBuf::new(),
            first_line: 1 + usize::from(has_interpreter_line),
            line_starts: std::iter::once(0).chain(later_starts).collect(),
            text,
        }
    }

    pub(crate) fn span(&self, range: Range<usize>) -> Span {
        Span { file: self.id, start: range.start as u32, end: range.end as u32 }
    }

    /// The empty span after the last character that is not whitespace, where something is missing.
    pub(crate) fn end(&self) -> Span {
        let end = self.text.trim_end().len();
        self.span(end..end)
    }

    /// The name for generated code, which holds no path and no character that could disturb it.
    pub(crate) fn short_name(&self) -> String {
        let name = Path::new(&self.name).file_name().unwrap_or_default().to_string_lossy();
        name.replace(|c: char| !c.is_alphanumeric() && !" ._-+!".contains(c), "")
    }

    fn line_index(&self, offset: usize) -> usize {
        self.line_starts.partition_point(|&start| start <= offset) - 1
    }

    /// The number of the line that holds `offset`, from 1.
    pub(crate) fn line(&self, offset: usize) -> usize {
        self.first_line + self.line_index(offset)
    }

    /// The column of `offset` in characters, from 1.
    pub(crate) fn column(&self, offset: usize) -> usize {
        1 + self.text[self.line_range(offset).start..offset].chars().count()
    }

    /// The line that holds `offset`, without its line break.
    pub(crate) fn line_range(&self, offset: usize) -> Range<usize> {
        let index = self.line_index(offset);
        self.line_starts[index]
            ..self.line_starts.get(index + 1).map_or(self.text.len(), |next| next - 1)
    }
}
