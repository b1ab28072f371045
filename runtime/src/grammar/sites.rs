//! The places where the sequence changed.
//!
//! A rule leaves none of its own matches behind, so its next ones overlap a change that was made
//! since. It has a turn in every pass, so the changes of this pass and the last are enough.
//!
//! A long shape can leave a match in a capture that it keeps. That capture lies beside one of its
//! edits and is of its alphabet, so its next search covers it all the same.

use super::lanes::LANES;
use crate::Error;
use crate::limits::Buffer;
use std::ops::Range;

/// Sites this close become one, since a test covers a whole block anyway.
const NEAR: usize = LANES;

/// A stretch of the old sequence that a step replaces.
#[derive(Clone)]
pub(crate) struct Edit {
    pub(crate) old: Range<usize>,
    pub(crate) new_length: usize,
}

/// Each list is ascending. An empty range marks a deletion.
#[derive(Default)]
pub(super) struct Sites {
    /// The changes of this pass and the last.
    recent: Buffer<Range<usize>>,
    this_pass: Buffer<Range<usize>>,
    /// Kept only for its capacity.
    spare: Buffer<Range<usize>>,
}

impl Sites {
    #[inline]
    pub(super) fn recent(&self) -> &[Range<usize>] {
        &self.recent
    }

    /// Forgets every change but `site`.
    #[cfg_attr(debug_assertions, inline)]
    pub(super) fn reset(&mut self, site: Range<usize>) -> Result<(), Error> {
        self.recent.clear();
        self.this_pass.clear();
        self.recent.push(site.clone())?;
        self.this_pass.push(site)
    }

    #[inline]
    pub(super) fn start_pass(&mut self) {
        std::mem::swap(&mut self.recent, &mut self.this_pass);
        self.this_pass.clear();
    }

    /// Adds the ascending `edits` of one step, and moves the older sites along with their symbols.
    #[inline]
    pub(super) fn record(&mut self, edits: &[Edit]) -> Result<(), Error> {
        for sites in [&mut self.recent, &mut self.this_pass] {
            // The usual case is one head that works on at one place.
            match (&mut sites[..], edits) {
                ([], [Edit { old, new_length }]) => {
                    sites.push(old.start..old.start + new_length)?
                }
                ([site], [Edit { old, new_length }])
                    if old.start <= site.end + NEAR && site.start <= old.end + NEAR =>
                {
                    let end = site.end.max(old.end) + new_length - old.len();
                    *site = site.start.min(old.start)..end;
                }
                _ => {
                    self.spare.clear();
                    merge(sites, edits, &mut self.spare)?;
                    std::mem::swap(sites, &mut self.spare);
                }
            }
        }
        Ok(())
    }
}

/// Goes through the `sites` and the `edits` in one ascending order, and joins near ones. Both have
/// positions of the old sequence, and `merged` gets those of the new one.
#[cfg_attr(debug_assertions, inline)]
fn merge(
    mut sites: &[Range<usize>],
    mut edits: &[Edit],
    merged: &mut Buffer<Range<usize>>,
) -> Result<(), Error> {
    let mut added = 0;
    let mut removed = 0;
    let mut old_end = 0;
    while let Some(Edit { old, new_length }) = take_earliest(&mut sites, &mut edits) {
        let is_near = old.start <= old_end + NEAR;
        let added_before = added;
        let removed_before = removed;
        added += new_length;
        removed += old.len();
        old_end = old_end.max(old.end);
        let new_end = old_end + added - removed;
        match merged.last_mut() {
            Some(last) if is_near => last.end = new_end,
            _ => merged.push(old.start + added_before - removed_before..new_end)?,
        }
    }
    Ok(())
}

/// Takes whichever starts first. A site counts as an edit that keeps its length.
#[inline(always)]
fn take_earliest(sites: &mut &[Range<usize>], edits: &mut &[Edit]) -> Option<Edit> {
    if let Some(site) = sites.first()
        && edits.first().is_none_or(|edit| site.start < edit.old.start)
    {
        *sites = &sites[1..];
        return Some(Edit { old: site.clone(), new_length: site.len() });
    }
    edits.split_off_first().cloned()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn sites_follow_their_symbols_and_last_two_passes() {
        let mut sites = Sites::default();
        sites.reset(100..104).unwrap();
        sites.start_pass();
        let edits = [Edit { old: 10..13, new_length: 0 }, Edit { old: 103..105, new_length: 7 }];
        sites.record(&edits).unwrap();
        assert_eq!(sites.recent(), [10..10, 97..107]);
        sites.start_pass();
        assert_eq!(sites.recent(), [10..10, 100..107]);
        sites.start_pass();
        assert!(sites.recent().is_empty());
    }
}
