//! Random values of one type, tried against another. This finds mismatches that lie too deep for
//! the exact search.

use super::states::{ACCEPT, States};
use crate::automata::{SymbolSet, TooBig};
use crate::languages::retype::types::{Shape, TypeId, Types};
use crate::stack::deeper;
use fastrand::Rng;

const SAMPLES: usize = 16;
/// Fixed, so that a program is always accepted or always rejected.
const SEED: u64 = 2;

/// A value of `from`, which has some, that is not of the type `to`.
pub(super) fn counterexample(
    types: &Types,
    from: TypeId,
    to: TypeId,
    budget: usize,
) -> Option<String> {
    let mut sampler = Sampler { types, random: Rng::with_seed(SEED), left: budget };
    let mut states = States::new(types, budget);
    let start = states.start(to).ok()?;
    for _ in 0..SAMPLES {
        let mut value = String::new();
        sampler.write(from, &mut value).ok()?;
        let end =
            value.chars().try_fold(start.clone(), |now, next| states.advance(&now, next.into()));
        if end.ok()?.first() != Some(&ACCEPT) {
            return Some(value);
        }
    }
    None
}

struct Sampler<'a> {
    types: &'a Types,
    random: Rng,
    left: usize,
}

impl Sampler<'_> {
    /// Mostly one that can be read, as are those that programs tell apart.
    fn character(&mut self, set: &SymbolSet) -> Option<char> {
        let readable = set.intersection(&SymbolSet::new([(' '.into(), '~'.into())]));
        let ranges =
            if readable.is_empty() || self.random.u8(..16) == 0 { set } else { &readable }.ranges();
        let (first, last) = ranges[self.random.u32(..ranges.len() as u32) as usize];
        char::from_u32(self.random.u32(first..=last))
    }

    fn write(&mut self, ty: TypeId, value: &mut String) -> Result<(), TooBig> {
        deeper(|| self.write_level(ty, value))
    }

    fn write_level(&mut self, ty: TypeId, value: &mut String) -> Result<(), TooBig> {
        let types = self.types;
        self.left = self.left.checked_sub(1 + types.children(ty).len()).ok_or(TooBig)?;
        match (types.shape(ty), types.repetition(ty)) {
            _ if types.facts(ty).longest == Some(0) => {}
            (&Shape::Character(character), _) => value.push(character),
            (Shape::Class(set), _) => value.extend(self.character(set)),
            (Shape::Choice(options), _) => {
                let possible: Vec<_> =
                    options.iter().filter(|&&option| !types.facts(option).is_void()).collect();
                let chosen = possible[self.random.u32(..possible.len() as u32) as usize];
                self.write(*chosen, value)?;
            }
            (_, Some((body, min, max))) => {
                let spread = 1 << self.random.u32(..6);
                let rounds =
                    min.saturating_add(self.random.u32(..=spread)).min(max.unwrap_or(u32::MAX));
                (0..rounds).try_for_each(|_| self.write(body, value))?;
            }
            _ => types.parts(ty).iter().try_for_each(|&part| self.write(part, value))?,
        }
        Ok(())
    }
}
