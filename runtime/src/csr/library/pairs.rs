//! The halves of a pair.

use super::operand::Operand;
use crate::Error;
use crate::csr::fault::mismatch;
use crate::csr::heap::{Object, Site};
use crate::csr::run::Run;

#[cfg_attr(not(debug_assertions), inline(always))]
pub fn first(pair: impl Operand, site: Site, run: &mut Run<'_>) -> Result<Object, Error> {
    match pair.ready_half(0) {
        Some(half) => Ok(half),
        None => force_first(pair.own(), site, run),
    }
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub fn second(pair: impl Operand, site: Site, run: &mut Run<'_>) -> Result<Object, Error> {
    match pair.ready_half(1) {
        Some(half) => Ok(half),
        None => force_second(pair.own(), site, run),
    }
}

/// It lets go of the pair first. Evaluating the half may walk far down a list, whose head that is.
#[cfg_attr(not(debug_assertions), inline(always))]
fn force_half(pair: Object, index: usize, site: Site, run: &mut Run<'_>) -> Result<Object, Error> {
    match pair.into_half(index) {
        Ok(half) => half.force(run),
        Err(other) => Err(mismatch(site, "a pair", [other])),
    }
}

#[inline(never)]
fn force_first(pair: Object, site: Site, run: &mut Run<'_>) -> Result<Object, Error> {
    force_half(pair, 0, site, run)
}

#[inline(never)]
fn force_second(pair: Object, site: Site, run: &mut Run<'_>) -> Result<Object, Error> {
    force_half(pair, 1, site, run)
}
