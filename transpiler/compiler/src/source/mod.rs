//! Source text, and places in it.

mod decode;
mod file;
mod sources;
mod span;

pub(crate) use file::File;
pub(crate) use sources::Sources;
pub use span::Span;

use crate::Error;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

/// The most that a program may have, its includes counted.
const MAX_BYTES: usize = 1 << 20;

/// How deep a source may nest. Flat chains of one operator are no nesting, so the trees keep them
/// as lists.
pub(crate) const MAX_NESTING: usize = 256;

/// A program's text, with the name that messages give it.
///
/// Bytes are read as UTF-8, or as UTF-16 if they start with its byte-order mark, or else as
/// Windows-1252 with a warning. Any line end becomes LF, and a first line that starts with `#!/` is
/// skipped.
#[derive(Clone, Debug)]
pub struct Source {
    name: String,
    bytes: Vec<u8>,
    path: Option<PathBuf>,
    /// Where includes are looked for.
    folder: PathBuf,
}

impl Source {
    /// A source that is no file. Its includes are looked for in the working directory.
    pub fn new(name: impl Into<String>, contents: impl Into<Vec<u8>>) -> Self {
        Source { name: name.into(), bytes: contents.into(), path: None, folder: PathBuf::new() }
    }

    /// Reads a file. Its includes are looked for beside it.
    pub fn read(path: impl AsRef<Path>) -> Result<Self, Error> {
        let path = path.as_ref();
        let bytes = std::fs::File::open(path)
            .and_then(read_enough)
            .map_err(|cause| Error::io("read", path, &cause))?;
        let folder = path.parent().map(Path::to_owned).unwrap_or_default();
        Ok(Source { name: path.display().to_string(), bytes, path: Some(path.to_owned()), folder })
    }

    /// Reads standard input, as `<stdin>`. Its includes are looked for in the working directory.
    pub fn read_stdin() -> Result<Self, Error> {
        let bytes = read_enough(io::stdin().lock())
            .map_err(|cause| Error::other(format!("cannot read standard input: {cause}")))?;
        Ok(Source::new("<stdin>", bytes))
    }

    /// `text`, as if it had been read from `path`.
    #[cfg(feature = "editor")]
    pub(crate) fn unsaved(path: &Path, text: &str) -> Self {
        let folder = path.parent().map(Path::to_owned).unwrap_or_default();
        Source {
            name: path.display().to_string(),
            bytes: text.into(),
            path: Some(path.to_owned()),
            folder,
        }
    }

    /// Looks for includes in `folder`.
    #[must_use]
    pub fn include_from(self, folder: impl Into<PathBuf>) -> Self {
        Source { folder: folder.into(), ..self }
    }
}

/// Enough to tell that a source is too large, in UTF-16 too, without reading a device for ever.
fn read_enough(reader: impl Read) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    reader.take(5 * MAX_BYTES as u64).read_to_end(&mut bytes)?;
    Ok(bytes)
}

impl From<&str> for Source {
    fn from(text: &str) -> Self {
        Source::new("<source>", text)
    }
}

impl From<String> for Source {
    fn from(text: String) -> Self {
        Source::new("<source>", text)
    }
}
