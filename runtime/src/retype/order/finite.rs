//! The order of a type with finitely many strings. A count of `None` is above every index.

use crate::Error;
use crate::limits::Buffer;
use crate::retype::{Builder, Form, Result, Run, TypeId, Types};

/// A part of a sequence, with the index of its own value.
struct Digit {
    part: TypeId,
    index: u128,
}

impl Types {
    #[cfg_attr(debug_assertions, inline)]
    pub(super) fn write_nth(
        &self,
        run: &Run,
        ty: TypeId,
        index: u128,
        value: &mut Builder,
    ) -> Result<()> {
        if self[ty].longest == 0 {
            return Ok(());
        }
        run.step()?;
        run.deep(&mut || match self[ty].form {
            Form::Class(class) => value.push_character(class.nth(index as usize)?),
            Form::Sequence(parts) => self.write_parts(run, parts.iter().copied(), index, value),
            Form::Choice(options) => self.write_option(run, options, index, value),
            Form::Optional(_) if index == 0 => Ok(()),
            Form::Optional(body) => self.write_nth(run, body, index - 1, value),
            Form::Repeat { body, min, .. } if self[body].values == Some(1) => {
                self.write_copies(run, body, u128::from(min) + index, value)
            }
            Form::Repeat { body, min, .. } => self.write_rounds(run, body, min, index, value),
        })
    }

    #[cfg_attr(debug_assertions, inline)]
    fn write_option(
        &self,
        run: &Run,
        options: &[TypeId],
        mut index: u128,
        value: &mut Builder,
    ) -> Result<()> {
        for &option in options {
            match past(index, self[option].values) {
                Some(later) => index = later,
                None => return self.write_nth(run, option, index, value),
            }
        }
        Err(Error::bug("an alternative has as many values as were counted"))
    }

    /// `body` has one value.
    #[cfg_attr(debug_assertions, inline)]
    fn write_copies(
        &self,
        run: &Run,
        body: TypeId,
        count: u128,
        value: &mut Builder,
    ) -> Result<()> {
        // So many are beyond the memory limit either way.
        let count = usize::try_from(count).unwrap_or(usize::MAX);
        let mut round = Builder::new();
        if count > 0 {
            self.write_nth(run, body, 0, &mut round)?;
        }
        value.push_repeated(round.finish().view(), count)
    }

    /// The values with fewer rounds come first.
    #[cfg_attr(debug_assertions, inline)]
    fn write_rounds(
        &self,
        run: &Run,
        body: TypeId,
        min: u32,
        mut index: u128,
        value: &mut Builder,
    ) -> Result<()> {
        let values_with = |rounds| match rounds {
            0 => Some(1),
            _ => self[body].values?.checked_pow(rounds),
        };
        let mut rounds = min;
        while let Some(later) = past(index, values_with(rounds)) {
            index = later;
            rounds += 1;
        }
        self.write_parts(run, std::iter::repeat_n(body, rounds as usize), index, value)
    }

    /// The parts count like digits, the last one fastest.
    fn write_parts(
        &self,
        run: &Run,
        parts: impl DoubleEndedIterator<Item = TypeId>,
        mut index: u128,
        value: &mut Builder,
    ) -> Result<()> {
        let mut digits = Buffer::new();
        for part in parts.rev() {
            if let Some(base) = self[part].values {
                digits.push(Digit { part, index: index % base })?;
                index /= base;
            } else {
                digits.push(Digit { part, index })?;
                index = 0;
            }
        }
        for digit in digits.iter().rev() {
            self.write_nth(run, digit.part, digit.index, value)?;
        }
        Ok(())
    }
}

/// What is left of `index` after the next `count` values, or `None` if it is among them.
#[cfg_attr(debug_assertions, inline)]
fn past(index: u128, count: Option<u128>) -> Option<u128> {
    index.checked_sub(count?)
}
