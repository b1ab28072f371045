//! Errors and warnings about a source.

mod fix;
mod lookalike;
mod render;
mod report;

pub use fix::{Edit, Fix};
pub use report::Finding;
pub(crate) use report::{Rejected, Report};

use crate::source::File;
use std::fmt;
use std::ops::Range;
use std::sync::Arc;

/// Whether a [`Diagnostic`] rejects the program.
#[derive(Clone, Copy, Debug, Eq, Hash, PartialEq)]
#[non_exhaustive]
pub enum Severity {
    /// The program is rejected.
    Error,
    /// The program is compiled all the same.
    Warning,
}

/// An error or a warning about a place in a source. `Display` shows it as the CLI does.
#[derive(Clone)]
pub struct Diagnostic {
    severity: Severity,
    message: String,
    place: Place,
    /// Other places that explain it, each with what to see there.
    labels: Vec<(Place, String)>,
    notes: Vec<String>,
    hint: Option<String>,
}

#[derive(Clone)]
struct Place {
    file: Arc<File>,
    range: Range<usize>,
}

impl Diagnostic {
    /// Whether it is an error or a warning.
    pub fn severity(&self) -> Severity {
        self.severity
    }

    /// What is wrong, in one line.
    pub fn message(&self) -> &str {
        &self.message
    }

    /// Further facts, such as the two types that do not fit.
    pub fn notes(&self) -> &[String] {
        &self.notes
    }

    /// What to do about it, where that is known.
    pub fn hint(&self) -> Option<&str> {
        self.hint.as_deref()
    }

    /// The name of the source or of the included file.
    pub fn file(&self) -> &str {
        &self.place.file.name
    }

    /// The line, from 1.
    pub fn line(&self) -> usize {
        self.place.file.line(self.place.range.start)
    }

    /// The column in characters, from 1.
    pub fn column(&self) -> usize {
        self.place.file.column(self.place.range.start)
    }

    pub(crate) fn offset(&self) -> usize {
        self.place.range.start
    }

    /// The line and column just past the marked text.
    pub fn end(&self) -> (usize, usize) {
        let Place { file, range } = &self.place;
        (file.line(range.end), file.column(range.end))
    }

    /// The same as `Display`, coloured with ANSI escapes.
    pub fn colored(&self) -> String {
        render::render(self, true)
    }
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&render::render(self, false))
    }
}

impl fmt::Debug for Diagnostic {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, formatter)
    }
}

/// The candidate that `name` is most likely a misspelling of, if any is close.
pub(crate) fn nearest<'a>(
    name: &str,
    candidates: impl IntoIterator<Item = &'a str>,
) -> Option<&'a str> {
    // The distance takes quadratic time, and nobody mistypes a longer name.
    const LONGEST: usize = 64;
    let length = name.chars().count();
    let allowed = (length / 3).max(usize::from(length > 1));
    let lower = name.to_lowercase();
    candidates
        .into_iter()
        .filter(|&candidate| length <= LONGEST && candidate != name)
        .filter(|candidate| candidate.chars().count().abs_diff(length) <= allowed)
        .map(|candidate| (strsim::osa_distance(&lower, &candidate.to_lowercase()), candidate))
        .filter(|&(distance, _)| distance <= allowed)
        .min()
        .map(|(_, candidate)| candidate)
}

#[cfg(test)]
mod tests {
    use super::nearest;

    #[test]
    fn only_near_spellings_are_suggested() {
        let names = ["number", "Value", "x"];
        assert_eq!(nearest("nubmer", names), Some("number"));
        assert_eq!(nearest("value", names), Some("Value"));
        assert_eq!(nearest("y", names), None);
        assert_eq!(nearest("digits", names), None);
    }
}
