//! What every match of a pattern looks like, byte by byte. For `a(b|c)d*` that is the byte `a`, then
//! one of `b` and `c`, and then any number of `d`.

use crate::automata::set::character;
use crate::automata::{Dfa, Lookahead, Pattern, SymbolSet};

/// A pattern is described up to this many segments, which keeps the work on a huge one small.
const MOST_SEGMENTS: usize = 256;
/// The later bytes of a class are worked out from its characters, if it has no more than these.
const MOST_SPELLED: usize = 64;

/// A part of a match, by its length in bytes and the bytes that it can hold.
#[derive(Clone, Copy, Default)]
pub(crate) struct Segment {
    pub(crate) least: usize,
    /// `usize::MAX` if there is no bound.
    pub(crate) most: usize,
    pub(crate) bytes: Lookahead,
}

impl Segment {
    fn byte(bytes: Lookahead) -> Self {
        Segment { least: 1, most: 1, bytes }
    }

    /// `segments`, one after the other.
    pub(crate) fn total(segments: &[Segment]) -> Self {
        let mut total = Segment::default();
        for &segment in segments {
            total = total.then(segment);
        }
        total
    }

    pub(super) fn is_byte(&self) -> bool {
        self.least == 1 && self.most == 1
    }

    pub(crate) fn is_fixed(&self) -> bool {
        self.least == self.most
    }

    pub(crate) fn is_unbounded(&self) -> bool {
        self.most == usize::MAX
    }

    pub(super) fn then(self, other: Self) -> Self {
        Segment {
            least: self.least.saturating_add(other.least),
            most: self.most.saturating_add(other.most),
            bytes: self.bytes | other.bytes,
        }
    }

    pub(super) fn or(self, other: Self) -> Self {
        Segment {
            least: self.least.min(other.least),
            most: self.most.max(other.most),
            bytes: self.bytes | other.bytes,
        }
    }

    fn repeated(self, min: u32, max: Option<u32>) -> Self {
        let most_rounds = max.map_or(usize::MAX, |max| max as usize);
        Segment {
            least: self.least.saturating_mul(min as usize),
            most: self.most.saturating_mul(most_rounds),
            bytes: self.bytes,
        }
    }
}

pub(crate) struct Layout {
    pub(crate) segments: Vec<Segment>,
    /// Whether `x+` is taken as `x* x`, which joins the `x` to what follows, and not as `x x*`.
    leans_right: bool,
}

impl Layout {
    pub(crate) fn of(pattern: &Pattern) -> Self {
        Layout::leaning(pattern, false)
    }

    pub(super) fn leaning(pattern: &Pattern, leans_right: bool) -> Self {
        let mut layout = Layout { segments: Vec::new(), leans_right };
        layout.add(pattern);
        layout
    }

    /// All of it as one segment.
    pub(crate) fn whole(&self) -> Segment {
        Segment::total(&self.segments)
    }

    fn push(&mut self, segment: Segment) {
        if self.segments.len() == MOST_SEGMENTS {
            self.segments[MOST_SEGMENTS - 1] = self.segments[MOST_SEGMENTS - 1].then(segment);
        } else if segment.most > 0 {
            self.segments.push(segment);
        }
    }

    fn add(&mut self, pattern: &Pattern) {
        match pattern {
            Pattern::Set(set) => self.add_character(set),
            Pattern::Sequence(parts) => {
                for part in parts.iter() {
                    self.add(part);
                }
            }
            Pattern::Choice(options) => self.add_choice(options),
            Pattern::Repeat { body, min, max, .. } => self.add_repeat(body, *min, *max),
            Pattern::Look(_) => {}
            Pattern::Longest(dfa) => self.add_automaton(dfa),
        }
    }

    fn add_character(&mut self, set: &SymbolSet) {
        // What never matches has any layout.
        let ([(first, _), ..], [.., (_, last)]) = (set.ranges(), set.ranges()) else { return };
        let least = character(*first).len_utf8();
        let most = character(*last).len_utf8();
        self.push(Segment::byte(Lookahead::of(set)));
        if least < most || set.count() > MOST_SPELLED {
            let bytes = Lookahead::CONTINUATION;
            return self.push(Segment { least: least - 1, most: most - 1, bytes });
        }
        for position in 1..least {
            let mut bytes = Lookahead::NONE;
            for code in set.symbols() {
                bytes |= Lookahead::byte(character(code).to_string().as_bytes()[position]);
            }
            self.push(Segment::byte(bytes));
        }
    }

    /// Any number of the characters that `dfa` ever takes.
    fn add_automaton(&mut self, dfa: &Dfa) {
        let mut bytes = Lookahead::CONTINUATION;
        for (column, class) in dfa.alphabet.classes.iter().enumerate() {
            if dfa.rows.iter().any(|row| row[column].next.is_some()) {
                bytes |= Lookahead::of(class);
            }
        }
        self.push(Segment { least: 0, most: usize::MAX, bytes });
    }

    fn add_repeat(&mut self, body: &Pattern, min: u32, max: Option<u32>) {
        let round = Layout::leaning(body, self.leans_right);
        if let Pattern::Set(_) = body
            && min > 1
            && !round.whole().is_fixed()
        {
            return self.add_uneven_run(round.whole(), min, max);
        }
        let copies = min.min((MOST_SEGMENTS / round.segments.len().max(1)) as u32);
        let others = round.whole().repeated(min - copies, max.map(|max| max - copies));
        self.add_rounds(&round.segments, copies as usize, others);
    }

    /// `\d{4}` has characters of several lengths, and yet four bytes in a row that are parts of digits.
    fn add_uneven_run(&mut self, character: Segment, min: u32, max: Option<u32>) {
        let byte = Segment::byte(character.bytes);
        let count = min.min(MOST_SEGMENTS as u32) as usize;
        let mut others = character.repeated(min, max);
        others.least -= count;
        if !others.is_unbounded() {
            others.most -= count;
        }
        self.add_rounds(&[byte], count, others);
    }

    /// `count` copies of `round`, and what the `others` come to.
    fn add_rounds(&mut self, round: &[Segment], count: usize, others: Segment) {
        if self.leans_right {
            self.push(others);
        }
        for _ in 0..count {
            for &segment in round {
                self.push(segment);
            }
        }
        if !self.leans_right {
            self.push(others);
        }
    }

    /// The bytes that all `options` start with, what can come then, and the bytes they all end in.
    fn add_choice(&mut self, options: &[Pattern]) {
        if options.is_empty() {
            return;
        }
        let mut rests = Vec::new();
        for option in options {
            rests.push(Layout::leaning(option, self.leans_right).segments);
        }
        while let Some(byte) = take_byte(&mut rests, End::Front) {
            self.push(byte);
        }
        let mut ending = Vec::new();
        while let Some(byte) = take_byte(&mut rests, End::Back) {
            ending.push(byte);
        }
        let mut middle = Segment::total(&rests[0]);
        for rest in &rests {
            middle = middle.or(Segment::total(rest));
        }
        self.push(middle);
        while let Some(byte) = ending.pop() {
            self.push(byte);
        }
    }
}

#[derive(Clone, Copy, PartialEq)]
enum End {
    Front,
    Back,
}

/// Takes a segment off one `end` of each of `rests`, if all those segments are single bytes.
fn take_byte(rests: &mut [Vec<Segment>], end: End) -> Option<Segment> {
    let position = |rest: &[Segment]| if end == End::Front { 0 } else { rest.len() - 1 };
    for rest in rests.iter() {
        if rest.is_empty() || !rest[position(rest)].is_byte() {
            return None;
        }
    }
    let mut bytes = Lookahead::NONE;
    for rest in rests {
        bytes |= rest.remove(position(rest)).bytes;
    }
    Some(Segment::byte(bytes))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn lengths(pattern: &Pattern) -> Vec<(usize, usize)> {
        Layout::of(pattern).segments.iter().map(|segment| (segment.least, segment.most)).collect()
    }

    #[test]
    fn a_run_of_characters_with_several_lengths_starts_with_single_bytes() {
        let class = Pattern::set(SymbolSet::single('a').union(&SymbolSet::single('é')));
        assert_eq!(lengths(&class), [(1, 1), (0, 1)]);
        assert_eq!(lengths(&class.repeat(2, Some(3))), [(1, 1), (1, 1), (0, 4)]);
    }

    #[test]
    fn what_is_past_the_last_segment_still_counts() {
        let whole = Layout::of(&Pattern::literal("é").repeat(1000, Some(1001))).whole();
        assert_eq!((whole.least, whole.most), (2000, 2002));
    }
}
