use crate::Diagnostic;
use std::path::Path;
use std::{fmt, io};

/// Why no module was made: a source was rejected, a file could not be read or written, a setting is
/// wrong, or esoforge has found a bug in itself.
///
/// `Debug` prints the same as `Display`, since that is what a build script's `main` shows.
pub struct Error(Cause);

enum Cause {
    Rejected(Vec<Diagnostic>),
    Other(String),
}

impl Error {
    #[doc(hidden)]
    pub fn rejected(diagnostics: Vec<Diagnostic>) -> Self {
        Error(Cause::Rejected(diagnostics))
    }

    #[doc(hidden)]
    pub fn other(message: String) -> Self {
        Error(Cause::Other(message))
    }

    /// `action` completes "cannot ...", before the path.
    #[doc(hidden)]
    pub fn io(action: &str, path: &Path, cause: &io::Error) -> Self {
        Error::other(format!("cannot {action} {}: {cause}", path.display()))
    }

    /// The errors and warnings of a rejected source. Any other error has none.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        match &self.0 {
            Cause::Rejected(diagnostics) => diagnostics,
            Cause::Other(_) => &[],
        }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0 {
            Cause::Rejected(diagnostics) => {
                let rendered: Vec<String> = diagnostics.iter().map(Diagnostic::to_string).collect();
                formatter.write_str(&rendered.join("\n\n"))
            }
            Cause::Other(message) => formatter.write_str(message),
        }
    }
}

impl fmt::Debug for Error {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        if matches!(self.0, Cause::Rejected(_)) {
            formatter.write_str("esoforge rejected a program\n\n")?;
        }
        fmt::Display::fmt(self, formatter)
    }
}

impl std::error::Error for Error {}
