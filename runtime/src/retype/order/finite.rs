//! The order of a type with finitely many strings. A count of `None` is above every index.

use crate::limits::Buffer;
use crate::retype::{Builder, Result, Run, Shape, Types};

impl Types {
    pub(super) fn write_nth(
        &self,
        run: &Run,
        node: usize,
        mut index: u128,
        value: &mut Builder,
    ) -> Result<()> {
        if self.0[node].longest == 0 {
            return Ok(());
        }
        run.step()?;
        run.deep(&mut || match self.0[node].shape {
            Shape::Class(class) => value.push_character(class.nth(index as usize)),
            Shape::Sequence(parts) => self.write_parts(run, parts.iter().copied(), index, value),
            Shape::Choice(options) => {
                let option =
                    options.iter().find(|&&option| is_among(&mut index, self.0[option].values));
                option.map_or(Ok(()), |&option| self.write_nth(run, option, index, value))
            }
            Shape::Optional(_) if index == 0 => Ok(()),
            Shape::Optional(body) => self.write_nth(run, body, index - 1, value),
            Shape::Repeat(body, min, _) if self.0[body].values == Some(1) => {
                let rounds = usize::try_from(u128::from(min) + index).unwrap_or(usize::MAX);
                let mut round = Builder::new();
                if rounds > 0 {
                    self.write_nth(run, body, 0, &mut round)?;
                }
                value.push_repeated(round.finish().view(), rounds)
            }
            Shape::Repeat(body, mut rounds, _) => {
                let ways = |rounds| match rounds {
                    0 => Some(1),
                    _ => self.0[body].values?.checked_pow(rounds),
                };
                while !is_among(&mut index, ways(rounds)) {
                    rounds += 1;
                }
                self.write_parts(run, std::iter::repeat_n(body, rounds as usize), index, value)
            }
        })
    }

    /// The parts count like digits, the last one fastest.
    fn write_parts(
        &self,
        run: &Run,
        parts: impl DoubleEndedIterator<Item = usize>,
        mut index: u128,
        value: &mut Builder,
    ) -> Result<()> {
        let mut digits = Buffer::new();
        for part in parts.rev() {
            let digit;
            (index, digit) =
                self.0[part].values.map_or((0, index), |base| (index / base, index % base));
            digits.push((part, digit))?;
        }
        digits.iter().rev().try_for_each(|&(part, digit)| self.write_nth(run, part, digit, value))
    }
}

/// Whether `index` is among the next `count` values. If not, it is moved past them.
fn is_among(index: &mut u128, count: Option<u128>) -> bool {
    count.and_then(|count| index.checked_sub(count)).map(|later| *index = later).is_none()
}
