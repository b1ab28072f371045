//! The right side of a rule.

use super::class::Class;
use super::ids::CaptureId;
use crate::walk::{Tree, TreeMut};

#[derive(Clone, Eq, Hash, PartialEq)]
pub(crate) enum Pattern {
    /// One symbol of the class.
    Class(Class),
    Sequence(Vec<Pattern>),
    Choice(Vec<Pattern>),
    Optional(Box<Pattern>),
    Capture(Capture),
    Star(Box<Pattern>),
    Plus(Box<Pattern>),
}

/// A `{ }` that the replacement uses.
#[derive(Clone, Eq, Hash, PartialEq)]
pub(crate) struct Capture {
    pub(crate) id: CaptureId,
    pub(crate) part: Box<Pattern>,
}

impl Pattern {
    /// A single part stands for itself.
    pub(crate) fn sequence(mut parts: Vec<Pattern>) -> Pattern {
        if parts.len() == 1 { parts.remove(0) } else { Pattern::Sequence(parts) }
    }

    /// A single option stands for itself.
    pub(crate) fn choice(mut options: Vec<Pattern>) -> Pattern {
        if options.len() == 1 { options.remove(0) } else { Pattern::Choice(options) }
    }

    pub(crate) fn as_class(&self) -> Option<&Class> {
        if let Pattern::Class(class) = self { Some(class) } else { None }
    }

    /// Every symbol that a match can hold.
    pub(crate) fn alphabet(&self) -> Class {
        Class::union_of(self.nodes().filter_map(Pattern::as_class))
    }

    /// Some classes of which every match has a symbol.
    pub(crate) fn certain_classes(&self) -> Vec<&Class> {
        match self {
            Pattern::Class(class) => vec![class],
            Pattern::Sequence(parts) => parts.iter().flat_map(Pattern::certain_classes).collect(),
            Pattern::Capture(Capture { part, .. }) | Pattern::Plus(part) => part.certain_classes(),
            Pattern::Choice(_) | Pattern::Optional(_) | Pattern::Star(_) => Vec::new(),
        }
    }

    /// Its captures that lie in no other.
    pub(crate) fn outermost_captures(&self) -> Vec<&Capture> {
        match self {
            Pattern::Capture(capture) => vec![capture],
            _ => self.parts().into_iter().flat_map(Pattern::outermost_captures).collect(),
        }
    }

    pub(crate) fn can_be_empty(&self) -> bool {
        match self {
            Pattern::Class(_) => false,
            Pattern::Sequence(parts) => parts.iter().all(Pattern::can_be_empty),
            Pattern::Choice(options) => options.iter().any(Pattern::can_be_empty),
            Pattern::Optional(_) | Pattern::Star(_) => true,
            Pattern::Capture(Capture { part, .. }) | Pattern::Plus(part) => part.can_be_empty(),
        }
    }

    /// The most symbols in a match, if there is a limit.
    pub(crate) fn longest(&self) -> Option<usize> {
        match self {
            Pattern::Class(_) => Some(1),
            Pattern::Sequence(parts) => parts.iter().map(Pattern::longest).sum(),
            Pattern::Choice(options) => {
                let mut longest = 0;
                for option in options {
                    longest = longest.max(option.longest()?);
                }
                Some(longest)
            }
            Pattern::Optional(part) | Pattern::Capture(Capture { part, .. }) => part.longest(),
            Pattern::Star(_) | Pattern::Plus(_) => None,
        }
    }
}

impl Tree for Pattern {
    fn parts(&self) -> Vec<&Self> {
        match self {
            Pattern::Class(_) => Vec::new(),
            Pattern::Sequence(parts) | Pattern::Choice(parts) => parts.iter().collect(),
            Pattern::Optional(part)
            | Pattern::Capture(Capture { part, .. })
            | Pattern::Star(part)
            | Pattern::Plus(part) => vec![part],
        }
    }
}

impl TreeMut for Pattern {
    fn parts_mut(&mut self) -> Vec<&mut Self> {
        match self {
            Pattern::Class(_) => Vec::new(),
            Pattern::Sequence(parts) | Pattern::Choice(parts) => parts.iter_mut().collect(),
            Pattern::Optional(part)
            | Pattern::Capture(Capture { part, .. })
            | Pattern::Star(part)
            | Pattern::Plus(part) => vec![part],
        }
    }
}
