//! The type colon: the value at an index in the order of a type.

mod by_length;
mod finite;

use super::{Builder, Result, Run, Str, Types};
use crate::{Error, ErrorKind};
use by_length::ByLength;

pub(super) type Counts = crate::limits::Map;

impl Types {
    /// The value of a type with finitely many strings whose index has the lengths of `digits` as
    /// its digits in base 256. `place` and `name` are for the error.
    pub fn nth(
        &self,
        run: &Run,
        node: usize,
        digits: &[Str<'_>],
        place: &str,
        name: &str,
    ) -> Result {
        let index = digits.iter().try_fold(0u128, |index, digit| {
            index.checked_mul(256)?.checked_add(digit.characters() as u128)
        });
        let values = self.0[node].values;
        match index {
            Some(index) if values.is_none_or(|values| index < values) => {
                let mut value = self.builder(node)?;
                self.write_nth(run, node, index, &mut value)?;
                Ok(value.finish())
            }
            _ => {
                let index = index.map_or("2^128 or above".into(), |index| index.to_string());
                let values = values.map_or("2^128".into(), |values| values.to_string());
                let message = format!(
                    "{place}: the type {name} has no value number {index}; it has {values}, counted from 0"
                );
                Err(Error::new(ErrorKind::Failed, message))
            }
        }
    }

    /// The value of a type with infinitely many strings whose index is the length of `tally`.
    pub fn nth_by_length(&self, run: &Run, node: usize, tally: Str<'_>) -> Result {
        let (value, counts) = (self.builder(node)?, &mut *run.counts.borrow_mut());
        ByLength { types: self, run, counts, value }.nth(node, tally.characters() as u64)
    }

    /// Fails at once if even the shortest value is beyond the memory limit.
    fn builder(&self, node: usize) -> Result<Builder> {
        let mut builder = Builder::new();
        builder.0.reserve(usize::try_from(self.0[node].shortest).unwrap_or(usize::MAX))?;
        Ok(builder)
    }
}
