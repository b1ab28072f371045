//! What every match of a pattern looks like, byte by byte. For `a(b|c)d*` that is the byte `a`, then
//! one of `b` and `c`, and then any number of `d`.

use crate::bug::OrBug;
use crate::languages::xereg::ir::{Facts, Kind, Lookahead, Node, Segment};
use crate::walk::Tree;

/// A pattern is described up to this many segments, which keeps the work on a huge one small.
const MOST_SEGMENTS: usize = 256;
/// What a character beyond ASCII has after its first byte.
const REST_OF_CHARACTER: Segment = Segment { least: 0, most: 3, bytes: Lookahead::CONTINUATION };

#[derive(Default)]
pub(crate) struct Layout {
    pub(crate) segments: Vec<Segment>,
    /// Whether more can come. A try that gets that far must not be left out: it may have effects.
    pub(crate) is_cut: bool,
    /// Whether `x+` is taken as `x* x`, which joins the `x` to what follows, and not as `x x*`.
    leans_right: bool,
}

impl Layout {
    pub(crate) fn of(items: &[Node]) -> Self {
        let mut layout = Layout::default();
        layout.add_all(items);
        layout
    }

    pub(crate) fn leaning_right(items: &[Node]) -> Self {
        let mut layout = Layout { leans_right: true, ..Layout::default() };
        layout.add_all(items);
        layout
    }

    /// All of it as one segment, unless it is cut.
    pub(crate) fn whole(&self) -> Option<Segment> {
        (!self.is_cut).then(|| Segment::total(&self.segments))
    }

    fn add_all(&mut self, items: &[Node]) {
        for item in items {
            self.is_cut |= self.segments.len() >= MOST_SEGMENTS;
            if self.is_cut {
                return;
            }
            self.add(item);
        }
    }

    fn add(&mut self, node: &Node) {
        let facts = node.facts;
        match &node.kind {
            Kind::Char(character) => {
                for byte in character.to_string().bytes() {
                    self.segments.push(Segment::byte(Lookahead::byte(byte)));
                }
            }
            Kind::Set(set) => {
                let first = Lookahead::of(set);
                self.segments.push(Segment::byte(first));
                if !first.is_ascii() {
                    self.segments.push(REST_OF_CHARACTER);
                }
            }
            Kind::Sequence(items) => self.add_all(items),
            Kind::Choice(_) | Kind::Condition { .. } => self.add_either(node.parts()),
            Kind::Repeat { body, required } => self.add_repeat(body, *required),
            Kind::End => {}
            // It consumes nothing and has no effects, like most definitions.
            _ if facts.first == Lookahead::NONE => {}
            _ => self.add_opaque(facts),
        }
    }

    fn add_repeat(&mut self, body: &Node, required: bool) {
        let round = Layout::of(body.items());
        let more = Segment { bytes: Segment::total(&round.segments).bytes, ..Segment::ANYTHING };
        let once = if required { &round.segments[..] } else { &[] };
        if self.leans_right && !round.is_cut {
            self.segments.push(more);
            self.segments.extend(once);
        } else {
            self.segments.extend(once);
            self.segments.push(more);
        }
        self.is_cut = round.is_cut;
    }

    /// A pattern of which only its facts are known, such as a call.
    fn add_opaque(&mut self, facts: Facts) {
        if !facts.can_succeed_blind && !facts.first.end {
            self.segments.push(Segment::byte(facts.first));
        }
        self.segments.push(Segment::ANYTHING);
        self.is_cut = facts.has_effects;
    }

    /// The bytes that all `options` start with, what can come then, and the bytes they all end in.
    fn add_either(&mut self, options: Vec<&Node>) {
        let options: Vec<Layout> =
            options.iter().map(|option| Layout::of(option.items())).collect();
        self.is_cut = options.iter().any(|option| option.is_cut);
        let mut rests: Vec<&[Segment]> = options.iter().map(|option| &*option.segments).collect();
        while let Some(byte) = take_byte(&mut rests, <[Segment]>::split_first) {
            self.segments.push(byte);
        }
        let mut ending = Vec::new();
        while !self.is_cut
            && let Some(byte) = take_byte(&mut rests, <[Segment]>::split_last)
        {
            ending.push(byte);
        }
        let middles = rests.into_iter().map(Segment::total);
        let middle = middles.reduce(Segment::or).or_bug("a choice has an option");
        if middle.most > 0 {
            self.segments.push(middle);
        }
        self.segments.extend(ending.into_iter().rev());
    }
}

/// Gives the first or the last segment, and the others.
type Split = fn(&[Segment]) -> Option<(&Segment, &[Segment])>;

/// Takes a segment off each of `rests`, if all those segments are single bytes.
fn take_byte(rests: &mut Vec<&[Segment]>, split: Split) -> Option<Segment> {
    let mut bytes = Lookahead::NONE;
    let mut shorter = Vec::new();
    for rest in rests.iter() {
        let (taken, others) = split(rest)?;
        if !taken.is_byte() {
            return None;
        }
        bytes |= taken.bytes;
        shorter.push(others);
    }
    *rests = shorter;
    Some(Segment::byte(bytes))
}
