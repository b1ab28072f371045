//! The places where a match can start.

use super::needles::Literal;
use crate::matching::is_boundary;
use memchr::memmem::Finder;
use std::ops::Range;

/// How much of a run's own text is looked for. Each search prepares that needle anew, which must not
/// take time in proportion to a long text.
const LONGEST_TEXT: usize = 256;

/// A position in a text, looked for from a position on.
pub(crate) type Scan = fn(&[u8], usize) -> Option<usize>;

/// The end of a run, which may be empty, from a position on.
type Skip = fn(&[u8], usize) -> usize;

/// What is known about every match.
pub struct Prefilter<'a> {
    /// Something that it contains.
    pub needle: Needle<'a>,
    /// What lies between its start and the needle.
    pub lead: Lead,
    /// Crosses the bytes that it cannot start with.
    pub skip_to_first: Option<Skip>,
    /// Crosses the starts that are sure to fail, once the first of them has.
    pub skip_leading_run: Option<Skip>,
}

/// What a [`Prefilter`] looks for.
pub enum Needle<'a> {
    /// Nothing is known, so every place is tried.
    Unknown,
    /// Bytes of the program.
    Literal(&'static Literal),
    /// Bytes that are known only when the search starts.
    Text(&'a [u8]),
    /// The place that this finds.
    FoundBy(Scan),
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
        /// How many bytes at the end of a text can be among them.
        count_trailing: fn(&[u8]) -> usize,
    },
}

impl<'a> Prefilter<'a> {
    /// Looks for `text` instead, unless that has turned out too short to be rarer.
    #[inline]
    #[must_use]
    pub fn or_text(self, text: &'a [u8], lead: Lead) -> Self {
        let text = &text[..text.len().min(LONGEST_TEXT)];
        let known = match self.needle {
            Needle::Unknown => 0,
            // A needle that says where the match starts is worth more than a longer one.
            _ if matches!((&self.lead, &lead), (Lead::Varying { .. }, Lead::Fixed(_))) => 0,
            Needle::Literal(literal) => literal.bytes.len(),
            Needle::Text(other) => other.len(),
            Needle::FoundBy(_) => 1,
        };
        if text.len() > known {
            Prefilter { needle: Needle::Text(text), lead, ..self }
        } else {
            self
        }
    }

    /// Where to look for the next start, after the try from `start` has failed.
    #[inline]
    pub(crate) fn after_failure(&self, text: &[u8], start: usize) -> usize {
        self.skip_leading_run.map_or(0, |skip| skip(text, start)).max(start + 1)
    }
}

/// One search's way through its text.
pub(crate) struct Starts<'a> {
    prefilter: &'a Prefilter<'a>,
    /// For a [`Needle::Text`]. Boxed, since it is large and searches nest as deep as calls do.
    finder: Option<Box<Finder<'a>>>,
    /// The end of the starts that the last needle allows.
    allowed_until: usize,
}

impl<'a> Starts<'a> {
    #[inline]
    pub(crate) fn new(prefilter: &'a Prefilter<'a>) -> Self {
        let end = if matches!(prefilter.needle, Needle::Unknown) { usize::MAX } else { 0 };
        Starts { prefilter, finder: None, allowed_until: end }
    }

    /// The first possible start from `from` on, which has to lie after the start that it gave last.
    #[cfg_attr(debug_assertions, inline)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn next(&mut self, text: &[u8], mut from: usize) -> Option<usize> {
        while from <= text.len() {
            if from >= self.allowed_until {
                let allowed = self.before_next_needle(text, from)?;
                from = allowed.start;
                self.allowed_until = allowed.end;
                continue;
            }
            if let Some(skip) = self.prefilter.skip_to_first {
                from = skip(text, from);
            }
            if !is_boundary(text, from) {
                from += 1;
            } else if from < self.allowed_until {
                return Some(from);
            }
        }
        None
    }

    /// The starts from `from` on that lead to the next needle.
    #[cfg_attr(debug_assertions, inline)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn before_next_needle(&mut self, text: &[u8], from: usize) -> Option<Range<usize>> {
        let (Lead::Fixed(least) | Lead::Varying { least, .. }) = self.prefilter.lead;
        let needle = self.needle(text, from.saturating_add(least))?;
        let last = needle - least;
        let Lead::Varying { most, count_trailing, .. } = self.prefilter.lead else {
            return Some(last..last + 1);
        };
        let earliest = from.max(needle.saturating_sub(most));
        Some(needle - count_trailing(&text[earliest..needle])..last + 1)
    }

    #[cfg_attr(debug_assertions, inline)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn needle(&mut self, text: &[u8], from: usize) -> Option<usize> {
        let rest = text.get(from..)?;
        let distance = match self.prefilter.needle {
            Needle::Unknown => 0,
            Needle::Literal(literal) => literal.find(rest)?,
            Needle::Text(&[byte]) => memchr::memchr(byte, rest)?,
            Needle::Text(bytes) => self.finder.get_or_insert_with(|| finder(bytes)).find(rest)?,
            Needle::FoundBy(find) => return find(text, from),
        };
        Some(from + distance)
    }
}

/// Inlined, the finder would take room in the frame of each search.
#[inline(never)]
fn finder(bytes: &[u8]) -> Box<Finder<'_>> {
    Box::new(Finder::new(bytes))
}
