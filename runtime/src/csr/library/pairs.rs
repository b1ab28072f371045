//! The halves of a pair.

use crate::Error;
use crate::csr::fault::mismatch;
use crate::csr::heap::{Object, Site};
use crate::csr::run::Run;

pub fn first(pair: Object, site: Site, run: &mut Run<'_>) -> Result<Object, Error> {
    half(pair, 0, site, run)
}

pub fn second(pair: Object, site: Site, run: &mut Run<'_>) -> Result<Object, Error> {
    half(pair, 1, site, run)
}

#[inline(always)]
fn half(pair: Object, index: usize, site: Site, run: &mut Run<'_>) -> Result<Object, Error> {
    let Object::Pair(pair) = pair else { return Err(mismatch(site, "a pair", &[&pair])) };
    let half = pair.halves[index].clone();
    // Evaluating the half may walk far down a list, whose head this would keep.
    drop(pair);
    half.force(run)
}
