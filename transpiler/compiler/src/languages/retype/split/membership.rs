//! How to test whether a string is of a type.

use super::Planner;
use crate::automata::{Dfa, Pattern, Preference};
use crate::languages::retype::types::TypeId;

/// A repetition of a class that is larger than this is counted, and not written out.
const LARGEST_UNROLLED: u64 = 16;

/// The automaton matches the whole string, which has `min` to `max` characters.
pub(crate) struct Membership {
    pub(crate) dfa: Dfa,
    pub(crate) count: Option<(u32, Option<u32>)>,
}

impl Planner<'_> {
    pub(crate) fn membership(&mut self, ty: TypeId) -> Option<Membership> {
        let size = self.types.facts(ty).size;
        let counted = self.types.repetition(ty).filter(|_| size > LARGEST_UNROLLED);
        let counted =
            counted.and_then(|(body, min, max)| Some((self.types.class(body)?, min, max)));
        let (pattern, size, count) = match counted {
            Some((set, min, max)) => {
                let count = Some((min, max)).filter(|&count| count != (0, None));
                (Pattern::Set(set).repeat(0, None), 2, count)
            }
            None => (self.pattern(ty)?, size, None),
        };
        let dfa = self.dfa(&Pattern::sequence([pattern, Pattern::end()]), size, Preference::All)?;
        Some(Membership { dfa, count })
    }
}
