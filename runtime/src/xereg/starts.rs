//! The places where a match can start.

use super::text::{Text, is_boundary};
use memchr::memmem::Finder;
use std::ops::Range;

/// How much of a group's text is looked for. Each search prepares its needle anew, which must not take
/// time in proportion to a long group.
const LONGEST_NEEDLE: usize = 256;

/// Lies past the end of any text.
const NO_MORE_STARTS: Range<usize> = usize::MAX..usize::MAX;

/// A position in a text, looked for from a position on.
pub(super) type Scan = fn(&[u8], usize) -> Option<usize>;

/// Something that every match contains, and what can come before it in the match.
pub struct Prefilter<'a> {
    /// What to look for.
    pub needle: Needle<'a>,
    /// What lies between the start of the match and the needle.
    pub lead: Lead,
    /// The end of the repeated class that the pattern starts with, if it does. Where a try has
    /// failed, so would those from the rest of that run.
    pub leading_run: Option<Scan>,
}

/// What a [`Prefilter`] looks for.
pub enum Needle<'a> {
    /// Nothing is known, so every place is tried.
    Unknown,
    /// These bytes.
    Literal(&'a [u8]),
    /// The place that this finds.
    Probes(Scan),
}

/// The part of a match before its needle.
pub enum Lead {
    /// This many bytes.
    Fixed(usize),
    /// A varying number of bytes.
    Varying {
        /// At least this many.
        least: usize,
        /// At most this many.
        most: usize,
        /// Whether a byte can be among them.
        admits: fn(u8) -> bool,
    },
}

impl<'a> Prefilter<'a> {
    /// Looks for the text of a group instead, unless that has turned out too short to be rarer.
    #[must_use]
    pub fn or_text(self, text: &'a Text, lead: Lead) -> Self {
        let bytes = &text.bytes()[..text.len().min(LONGEST_NEEDLE)];
        let known = match self.needle {
            Needle::Unknown => 0,
            Needle::Literal(literal) => literal.len(),
            Needle::Probes(_) => 1,
        };
        if bytes.len() > known {
            Prefilter { needle: Needle::Literal(bytes), lead, ..self }
        } else {
            self
        }
    }
}

/// One search's way through its subject.
pub(super) struct Starts<'a> {
    prefilter: &'a Prefilter<'a>,
    /// Boxed, since it is large and searches nest as deep as calls do.
    finder: Option<Box<Finder<'a>>>,
    /// The starts that the last needle allows.
    allowed: Range<usize>,
}

impl<'a> Starts<'a> {
    pub(super) fn new(prefilter: &'a Prefilter<'a>) -> Self {
        let end = if matches!(prefilter.needle, Needle::Unknown) { usize::MAX } else { 0 };
        Starts { prefilter, finder: None, allowed: 0..end }
    }

    /// The first possible start, or the next one after the start that has `failed`.
    #[inline]
    pub(super) fn after(&mut self, text: &[u8], failed: Option<usize>) -> Option<usize> {
        let from = match failed {
            None => 0,
            Some(start) => {
                let run_end = self.prefilter.leading_run.and_then(|run| run(text, start));
                run_end.unwrap_or(0).max(start + 1)
            }
        };
        self.next(text, from)
    }

    /// The first possible start from `from` on, which must not be less than it was last time.
    #[inline]
    pub(super) fn next(&mut self, text: &[u8], mut from: usize) -> Option<usize> {
        loop {
            from = from.max(self.allowed.start);
            if from > text.len() {
                return None;
            } else if from >= self.allowed.end {
                self.allowed = self.find(text, from).unwrap_or(NO_MORE_STARTS);
            } else if is_boundary(text, from) {
                return Some(from);
            } else {
                from += 1;
            }
        }
    }

    /// The starts from `from` on that lead to the next needle.
    fn find(&mut self, text: &[u8], from: usize) -> Option<Range<usize>> {
        match self.prefilter.lead {
            Lead::Fixed(length) => {
                let start = self.needle(text, from + length)? - length;
                Some(start..start + 1)
            }
            Lead::Varying { least, most, admits } => {
                let needle = self.needle(text, from + least)?;
                let earliest = from.max(needle.saturating_sub(most));
                let foreign = text[earliest..needle].iter().rposition(|&byte| !admits(byte));
                let first = foreign.map_or(earliest, |index| earliest + index + 1);
                Some(first..needle - least + 1)
            }
        }
    }

    #[inline]
    fn needle(&mut self, text: &[u8], from: usize) -> Option<usize> {
        let rest = text.get(from..)?;
        let distance = match self.prefilter.needle {
            Needle::Unknown => 0,
            Needle::Literal(&[byte]) => memchr::memchr(byte, rest)?,
            Needle::Literal(bytes) => {
                self.finder.get_or_insert_with(|| Box::new(Finder::new(bytes))).find(rest)?
            }
            Needle::Probes(find) => return find(text, from),
        };
        Some(from + distance)
    }
}
