//! The type colon: the value at an index in the order of a type.

mod by_length;
mod finite;

use super::table::Key;
use super::{Builder, Result, Run, Str, TypeId, Types};
use crate::place::Mark;
use crate::{Error, ErrorKind};
use by_length::ByLength;

impl Types {
    /// The value of a type with finitely many strings whose index has the lengths of `digits` as
    /// its digits in base 256. `mark` and `name` are for the error.
    #[cfg_attr(debug_assertions, inline)]
    pub fn nth(
        &self,
        run: &Run,
        ty: TypeId,
        digits: &[Str<'_>],
        mark: &Mark,
        name: &str,
    ) -> Result {
        let values = self[ty].values;
        match index_of(digits) {
            Some(index) if values.is_none_or(|values| index < values) => {
                run.value(ty, index, &mut || {
                    let mut value = self.builder(ty)?;
                    self.write_nth(run, ty, index, &mut value)?;
                    Ok(value.finish())
                })
            }
            index => Err(past_the_last(mark, name, index, values)),
        }
    }

    /// The value of a type with infinitely many strings whose index is the length of `tally`.
    #[cfg_attr(debug_assertions, inline)]
    pub fn nth_by_length(&self, run: &Run, ty: TypeId, tally: Str<'_>) -> Result {
        let index = tally.characters() as u64;
        run.value(ty, index.into(), &mut || {
            let value = self.builder(ty)?;
            let counts = &mut *run.counts.borrow_mut();
            ByLength { types: self, run, counts, value }.nth(ty, index)
        })
    }

    /// Fails at once if even the shortest value is beyond the memory limit.
    #[cfg_attr(debug_assertions, inline)]
    fn builder(&self, ty: TypeId) -> Result<Builder> {
        let mut builder = Builder::new();
        builder.bytes.reserve(usize::try_from(self[ty].shortest).unwrap_or(usize::MAX))?;
        Ok(builder)
    }
}

impl Run {
    /// The value at `index` in the order of `ty`, which `find` gives if it is not known.
    #[inline]
    fn value(&self, ty: TypeId, index: u128, find: &mut dyn FnMut() -> Result) -> Result {
        let key = Key::of_index(ty, index);
        if let Some(known) = self.values.borrow().get(key) {
            return Ok(known.clone());
        }
        let value = find()?;
        self.values.borrow_mut().insert(key, value.view())?;
        Ok(value)
    }
}

/// `None` from 2^128 on.
#[cfg_attr(debug_assertions, inline)]
fn index_of(digits: &[Str<'_>]) -> Option<u128> {
    let mut index: u128 = 0;
    for digit in digits {
        index = index.checked_mul(256)?.checked_add(digit.characters() as u128)?;
    }
    Some(index)
}

#[cold]
#[cfg_attr(debug_assertions, inline)]
fn past_the_last(mark: &Mark, name: &str, index: Option<u128>, values: Option<u128>) -> Error {
    let index = index.map_or("2^128 or above".into(), |index| index.to_string());
    let values = values.map_or("2^128".into(), |values| values.to_string());
    mark.error(
        ErrorKind::Failed,
        format_args!(
            "the type {name} has no value number {index}; it has {values}, counted from 0"
        ),
    )
}
