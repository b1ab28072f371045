//! What every match of a pattern looks like, byte by byte.

use crate::languages::xereg::ast::{Kind, Node};
use crate::languages::xereg::lookahead::Lookahead;
use crate::languages::xereg::plan::Stretch;

/// A pattern is described up to this many pieces.
const MOST_PIECES: usize = 256;
const ANYTHING: Stretch = Stretch { least: 0, most: usize::MAX, bytes: Lookahead::ALL };

/// The pieces of a match, in order. A piece of one byte exactly can be part of a needle.
#[derive(Default)]
pub(super) struct Shape {
    pub(super) pieces: Vec<Stretch>,
    /// Whether more can come. A try that gets that far must not be left out: it may have effects.
    pub(super) is_cut: bool,
    /// Whether `x+` is taken as `x* x`, which joins the `x` to what follows, and not as `x x*`.
    leans_right: bool,
}

pub(super) fn is_byte(piece: &Stretch) -> bool {
    (piece.least, piece.most) == (1, 1)
}

fn byte(bytes: Lookahead) -> Stretch {
    Stretch { least: 1, most: 1, bytes }
}

pub(super) fn total(pieces: &[Stretch]) -> Stretch {
    pieces.iter().copied().fold(Stretch::default(), Stretch::then)
}

impl Shape {
    pub(super) fn of(items: &[Node]) -> Self {
        Shape::default().with(items)
    }

    pub(super) fn leaning_right(items: &[Node]) -> Self {
        Shape { leans_right: true, ..Shape::default() }.with(items)
    }

    fn with(mut self, items: &[Node]) -> Self {
        items.iter().for_each(|item| self.add(item));
        self
    }

    fn add(&mut self, node: &Node) {
        self.is_cut |= self.pieces.len() >= MOST_PIECES;
        if self.is_cut {
            return;
        }
        let facts = node.plan.facts;
        match &node.kind {
            Kind::Char(character) => {
                let encoded = character.to_string().into_bytes();
                self.pieces.extend(encoded.into_iter().map(Lookahead::byte).map(byte));
            }
            Kind::Set(_) => {
                self.pieces.push(byte(facts.first));
                let rest = Stretch { least: 0, most: 3, bytes: Lookahead::CONTINUATION };
                self.pieces.extend((!facts.first.is_ascii()).then_some(rest));
            }
            Kind::Sequence(items) => items.iter().for_each(|item| self.add(item)),
            Kind::Choice(_) | Kind::Condition { .. } => self.add_either(node.parts()),
            Kind::Repeat { body, required } => {
                let round = Shape::of(body.items());
                let more = Stretch { bytes: total(&round.pieces).bytes, ..ANYTHING };
                let (first, once) =
                    (self.pieces.len(), if *required { &round.pieces[..] } else { &[] });
                self.pieces.extend(once);
                let is_last = self.leans_right && !round.is_cut;
                self.pieces.insert(if is_last { first } else { self.pieces.len() }, more);
                self.is_cut = round.is_cut;
            }
            _ if facts.first == Lookahead::NONE || matches!(node.kind, Kind::End) => {}
            _ => {
                self.pieces
                    .extend((!facts.passes && !facts.first.end).then_some(byte(facts.first)));
                self.pieces.push(ANYTHING);
                self.is_cut = facts.has_effects;
            }
        }
    }

    /// The bytes that all `options` start with, what can come then, and the bytes they all end in.
    fn add_either(&mut self, options: Vec<&Node>) {
        let options: Vec<Shape> =
            options.into_iter().map(|option| Shape::of(option.items())).collect();
        self.is_cut = options.iter().any(|option| option.is_cut);
        let mut rests: Vec<&[Stretch]> = options.iter().map(|option| &option.pieces[..]).collect();
        while let Some(bytes) = shared_byte(&mut rests, <[Stretch]>::split_first) {
            self.pieces.push(bytes);
        }
        let mut ending = Vec::new();
        while !self.is_cut
            && let Some(bytes) = shared_byte(&mut rests, <[Stretch]>::split_last)
        {
            ending.push(bytes);
        }
        let middle = rests.into_iter().map(total).reduce(|a, b| Stretch {
            least: a.least.min(b.least),
            most: a.most.max(b.most),
            bytes: a.bytes | b.bytes,
        });
        self.pieces.extend(middle.filter(|middle| middle.most > 0));
        self.pieces.extend(ending.into_iter().rev());
    }
}

/// The first or the last piece, and the others.
type Split = fn(&[Stretch]) -> Option<(&Stretch, &[Stretch])>;

/// Takes a piece off each of `rests`, if all those pieces are single bytes.
fn shared_byte(rests: &mut Vec<&[Stretch]>, split: Split) -> Option<Stretch> {
    let halves = rests.iter().map(|&rest| split(rest).filter(|(piece, _)| is_byte(piece)));
    let (pieces, shorter): (Vec<&Stretch>, _) = halves.collect::<Option<_>>()?;
    *rests = shorter;
    Some(byte(pieces.into_iter().map(|piece| piece.bytes).sum()))
}
