//! Look-around and back-references. `regex-syntax` knows neither, so in its tree each is a capture
//! with an index that no real group can have.

use regex_syntax::hir::{Hir, HirKind};

/// The first of four indices, one for each kind.
const LOOK_AROUND: u32 = u32::MAX - 3;
/// The group's number is added to this. A source has far fewer groups.
const BACK_REFERENCE: u32 = 1 << 31;

#[derive(Clone, Copy)]
pub(crate) struct LookAround {
    pub(crate) behind: bool,
    pub(crate) negated: bool,
}

/// The number of a real group, from 1.
#[derive(Clone, Copy, Eq, Hash, PartialEq)]
pub(super) struct GroupNumber(pub(super) u32);

#[derive(Clone, Copy)]
pub(super) enum Extension {
    LookAround(LookAround),
    /// Its capture holds the letter `a`. Under `(?i)` the tree has `[Aa]` in its place, which is how
    /// the printer learns that the reference ignores case.
    BackReference {
        group: GroupNumber,
    },
}

impl Extension {
    pub(super) fn capture_index(self) -> u32 {
        match self {
            Extension::LookAround(LookAround { behind, negated }) => {
                LOOK_AROUND + 2 * u32::from(behind) + u32::from(negated)
            }
            Extension::BackReference { group } => BACK_REFERENCE + group.0,
        }
    }

    /// `None` for a real group, and for what is no capture.
    pub(super) fn of(hir: &Hir) -> Option<Self> {
        let HirKind::Capture(capture) = hir.kind() else { return None };
        if let Some(kind) = capture.index.checked_sub(LOOK_AROUND) {
            let look = LookAround { behind: kind / 2 == 1, negated: kind % 2 == 1 };
            return Some(Extension::LookAround(look));
        }
        let group = GroupNumber(capture.index.checked_sub(BACK_REFERENCE)?);
        Some(Extension::BackReference { group })
    }
}

pub(super) fn has_look_around(hir: &Hir) -> bool {
    matches!(Extension::of(hir), Some(Extension::LookAround(_)))
        || hir.kind().subs().iter().any(has_look_around)
}

pub(super) fn has_back_reference(hir: &Hir) -> bool {
    matches!(Extension::of(hir), Some(Extension::BackReference { .. }))
        || hir.kind().subs().iter().any(has_back_reference)
}
