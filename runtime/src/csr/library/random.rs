//! Random numbers and dice.

use super::int;
use super::operand::{Operand, integer, integers};
use crate::Error;
use crate::csr::fault::fault;
use crate::csr::heap::Site;
use crate::csr::run::Run;

pub fn random(bound: impl Operand, site: Site, run: &mut Run<'_>) -> Result<i64, Error> {
    match integer(bound, site)? {
        bound @ 1.. => Ok(run.random().i64(0..bound)),
        bound => Err(fault(site, format_args!("expected a bound of 1 or more, found {bound}"))),
    }
}

/// The sum of `count` dice. Each is a step.
pub fn roll(
    count: impl Operand,
    sides: impl Operand,
    site: Site,
    run: &mut Run<'_>,
) -> Result<i64, Error> {
    let (count, sides) = integers(count, sides, site)?;
    if count < 0 {
        return Err(fault(site, format_args!("expected 0 or more dice, found {count}")));
    }
    if sides < 1 {
        return Err(fault(site, format_args!("expected 1 or more sides, found {sides}")));
    }
    let mut sum = 0;
    for _ in 0..count {
        run.step()?;
        sum = int::add(sum, run.random().i64(1..=sides), site)?;
    }
    Ok(sum)
}
