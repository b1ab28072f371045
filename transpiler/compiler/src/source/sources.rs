use super::decode::{Decoded, Flaw, decode};
use super::{File, MAX_BYTES, Source, Span};
use crate::diagnostic::{Rejected, Report};
use std::collections::HashSet;
use std::path::{Path, PathBuf};
use std::sync::Arc;

/// The files of one compilation. The first is the program itself.
pub(crate) struct Sources {
    files: Vec<Arc<File>>,
    /// The canonical paths of the files that were read.
    seen: HashSet<PathBuf>,
    bytes: usize,
    #[cfg(feature = "editor")]
    pub(crate) unsaved: Box<FindUnsaved>,
}

/// Gives what an editor has in place of the file at a path.
#[cfg(feature = "editor")]
type FindUnsaved = dyn Fn(&Path) -> Option<Source>;

impl Sources {
    /// Decodes the program. A source that cannot be used leaves an error in `report`.
    pub(crate) fn open(source: Source, report: &mut Report) -> Self {
        let mut sources = Sources {
            files: Vec::new(),
            seen: HashSet::new(),
            bytes: 0,
            #[cfg(feature = "editor")]
            unsaved: Box::new(|_| None),
        };
        sources.seen.extend(source.path.as_ref().and_then(|path| path.canonicalize().ok()));
        let _ = sources.add(source, report);
        sources
    }

    pub(crate) fn main(&self) -> Arc<File> {
        self.files[0].clone()
    }

    /// Reads the file that the directive at `directive` names, or gives `None` if it was read before.
    pub(crate) fn include(
        &mut self,
        name: &str,
        directive: Span,
        report: &mut Report,
    ) -> Result<Option<Arc<File>>, Rejected> {
        let path = self.file(directive).folder.join(name);
        #[cfg(feature = "editor")]
        if let Some(source) = (self.unsaved)(&path) {
            let is_main = source.path == self.files[0].path;
            let is_new = !is_main && source.path.clone().is_none_or(|path| self.seen.insert(path));
            return if is_new { self.add(source, report).map(Some) } else { Ok(None) };
        }
        if path.canonicalize().is_ok_and(|canonical| !self.seen.insert(canonical)) {
            return Ok(None);
        }
        // Opening a pipe could block the build for ever.
        if path.exists() && !path.is_file() {
            return Err(report
                .error(directive, format!("{} is not a file", path.display()))
                .rejected());
        }
        let source = Source::read(&path).map_err(|error| {
            let hint = "an include is relative to the file that includes it";
            report.error(directive, error.to_string()).hint(hint).rejected()
        })?;
        self.add(source, report).map(Some)
    }

    /// Adds a library that is part of esoforge. It does not count toward the size limit.
    pub(crate) fn add_built_in(&mut self, name: &str, text: &str) -> Arc<File> {
        self.push(File::new(self.files.len(), name.to_owned(), decode(text.as_bytes()).text))
    }

    fn push(&mut self, file: File) -> Arc<File> {
        let file = Arc::new(file);
        self.files.push(file.clone());
        file
    }

    fn add(&mut self, source: Source, report: &mut Report) -> Result<Arc<File>, Rejected> {
        let Decoded { text, flaw } = decode(&source.bytes);
        let length = text.len();
        self.bytes += length;
        let too_large = self.bytes > MAX_BYTES;
        let mut file =
            File::new(self.files.len(), source.name, if too_large { String::new() } else { text });
        file.path = source.path;
        file.folder = source.folder;
        let file = self.push(file);
        if too_large {
            let message = "the program is larger than the limit of 1 MiB, includes counted";
            return Err(report.error(file.span(0..0), message).rejected());
        }
        if let Some((offset, flaw)) = flaw {
            let offset = offset.saturating_sub(length - file.text.len());
            report_flaw(flaw, file.span(offset..offset), report)?;
        }
        Ok(file)
    }

    #[cfg(feature = "editor")]
    pub(crate) fn files(&self) -> &[Arc<File>] {
        &self.files
    }

    pub(crate) fn file(&self, span: Span) -> &Arc<File> {
        &self.files[span.file_index()]
    }

    pub(crate) fn text(&self, span: Span) -> &str {
        &self.file(span).text[span.range()]
    }

    /// The line on which `span` starts.
    pub(crate) fn line(&self, span: Span) -> usize {
        self.file(span).line(span.range().start)
    }

    /// `NAME:LINE`, for generated code and its messages.
    pub(crate) fn place(&self, span: Span) -> String {
        format!("{}:{}", self.file(span).short_name(), self.line(span))
    }

    /// How the message of a run names a function or a parser, with the line of `span`.
    pub(crate) fn name_and_place(&self, name: &str, span: Span) -> String {
        format!("`{name}` ({})", self.place(span))
    }

    pub(crate) fn paths(&self) -> Vec<PathBuf> {
        self.files.iter().filter_map(|file| file.path.as_deref()).map(Path::to_owned).collect()
    }
}

fn report_flaw(flaw: Flaw, place: Span, report: &mut Report) -> Result<(), Rejected> {
    let hint = "save the file as UTF-8";
    let message = match flaw {
        Flaw::Windows1252 => {
            report.warning(place, "this is not UTF-8, and was read as Windows-1252").hint(hint);
            return Ok(());
        }
        Flaw::BrokenUtf16 => "the file is marked as UTF-16, and is not valid UTF-16 here".into(),
        Flaw::Unsupported(encoding) => format!("the file is {encoding}, which is not supported"),
    };
    Err(report.error(place, message).hint(hint).rejected())
}
