use std::ops::Range;

/// A stretch of bytes in one of the files of a program.
#[derive(Clone, Copy, Debug, Default, Eq, Hash, Ord, PartialEq, PartialOrd)]
pub struct Span {
    pub(super) file: u32,
    pub(super) start: u32,
    pub(super) end: u32,
}

impl Span {
    /// The bytes, in the text of its file.
    pub fn range(self) -> Range<usize> {
        self.start as usize..self.end as usize
    }

    /// The program's own file is 0, and the others count up in the order in which they were read.
    pub fn file_index(self) -> usize {
        self.file as usize
    }

    /// Whether all of `other` lies within it.
    pub fn contains(self, other: Span) -> bool {
        self.file == other.file && self.start <= other.start && other.end <= self.end
    }

    /// The smallest span that covers both, or `self` if they are in different files.
    pub(crate) fn to(self, other: Span) -> Span {
        if self.file != other.file {
            return self;
        }
        Span { file: self.file, start: self.start.min(other.start), end: self.end.max(other.end) }
    }

    /// The empty span just before this one.
    pub(crate) fn before(self) -> Span {
        Span { end: self.start, ..self }
    }

    /// From the end of this span to the start of a `later` one in the same file.
    pub(crate) fn until(self, later: Span) -> Span {
        self.after().to(later.before())
    }

    /// The empty span just after this one.
    pub(crate) fn after(self) -> Span {
        Span { start: self.end, ..self }
    }
}
