//! Random values of one type, tried against another. This finds mismatches that lie too deep for
//! the exact search.

use super::states::{States, accepts};
use crate::automata::{SymbolSet, TooBig};
use crate::languages::retype::types::{Form, Repetition, TypeId, Types, character_of};
use crate::stack::deeper;
use fastrand::Rng;

// A mismatch that these miss is still caught at run time, so their values do not matter much.
const SAMPLES: usize = 16;
/// One character in so many may be unreadable. Most that programs tell apart are readable.
const UNREADABLE_ODDS: u8 = 16;
/// A repetition gets up to 1, 2, 4 and so on further rounds, with so many such bounds.
const SPREADS: u32 = 6;
/// Fixed, so that a program is always accepted or always rejected.
const SEED: u64 = 2;

/// A value of `from`, which has some, that is not of the type `to`.
pub(super) fn counterexample(
    types: &Types,
    from: TypeId,
    to: TypeId,
    budget: usize,
) -> Result<Option<String>, TooBig> {
    let mut sampler = Sampler { types, random: Rng::with_seed(SEED), left: budget };
    let mut states = States::new(types, budget);
    let start = states.start(to)?;
    for _ in 0..SAMPLES {
        let mut value = String::new();
        sampler.write(from, &mut value)?;
        let mut reached = start.clone();
        for character in value.chars() {
            reached = states.advance(&reached, character.into())?;
        }
        if !accepts(&reached) {
            return Ok(Some(value));
        }
    }
    Ok(None)
}

struct Sampler<'a> {
    types: &'a Types,
    random: Rng,
    left: usize,
}

impl Sampler<'_> {
    /// It draws a `u32`, which gives the same on every target.
    fn pick<T: Copy>(&mut self, items: &[T]) -> T {
        items[self.random.u32(..items.len() as u32) as usize]
    }

    fn character(&mut self, set: &SymbolSet) -> char {
        let readable = set.intersection(&SymbolSet::new([(' '.into(), '~'.into())]));
        let takes_any = readable.is_empty() || self.random.u8(..UNREADABLE_ODDS) == 0;
        let (first, last) = self.pick(if takes_any { set.ranges() } else { readable.ranges() });
        character_of(self.random.u32(first..=last))
    }

    fn write(&mut self, ty: TypeId, value: &mut String) -> Result<(), TooBig> {
        deeper(|| self.write_level(ty, value))
    }

    fn write_level(&mut self, ty: TypeId, value: &mut String) -> Result<(), TooBig> {
        let types = self.types;
        self.left = self.left.checked_sub(1 + types.children(ty).len()).ok_or(TooBig)?;
        if types.facts(ty).longest == Some(0) {
            return Ok(());
        }
        match types.form(ty) {
            &Form::Character(character) => value.push(character),
            Form::Class(set) => value.push(self.character(set)),
            Form::Sequence(parts) => {
                for &part in parts.iter() {
                    self.write(part, value)?;
                }
            }
            Form::Choice(options) => {
                let mut possible = options.to_vec();
                possible.retain(|&option| !types.facts(option).is_void());
                let chosen = self.pick(&possible);
                self.write(chosen, value)?;
            }
            &Form::Optional(body) => self.write_rounds(Repetition::optional(body), value)?,
            &Form::Repeat(repetition) => self.write_rounds(repetition, value)?,
        }
        Ok(())
    }

    fn write_rounds(&mut self, repetition: Repetition, value: &mut String) -> Result<(), TooBig> {
        let Repetition { body, min, max } = repetition;
        let spread = 1 << self.random.u32(..SPREADS);
        let wanted = min.saturating_add(self.random.u32(..=spread));
        let rounds = max.map_or(wanted, |max| wanted.min(max));
        for _ in 0..rounds {
            self.write(body, value)?;
        }
        Ok(())
    }
}
