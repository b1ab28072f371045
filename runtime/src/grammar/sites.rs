//! The places where the sequence changed.
//!
//! A rule leaves none of its own matches behind, so its next ones overlap a change that was made
//! since. It has a turn in every pass, so the changes of this pass and the last are enough.

use super::block::LANES;
use crate::Error;
use crate::limits::Buffer;
use std::ops::Range;

/// Sites this close become one, since a test covers a whole block anyway.
const NEAR: usize = LANES;

/// A stretch of the old sequence that a step replaces.
pub(super) struct Edit {
    pub(super) old: Range<usize>,
    pub(super) new_length: usize,
}

/// Each list is ascending. An empty range marks a deletion.
#[derive(Default)]
pub(super) struct Sites {
    recent: Buffer<Range<usize>>,
    this_pass: Buffer<Range<usize>>,
    spare: Buffer<Range<usize>>,
}

impl Sites {
    /// The changes of this pass and the last.
    #[inline]
    pub(super) fn recent(&self) -> &[Range<usize>] {
        &self.recent
    }

    /// Forgets every change but `site`.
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
    pub(super) fn record(&mut self, edits: &[Edit]) -> Result<(), Error> {
        for sites in [&mut self.recent, &mut self.this_pass] {
            if let ([site], [edit]) = (&mut sites[..], edits)
                && edit.old.start <= site.end + NEAR
                && site.start <= edit.old.end + NEAR
            {
                let end = site.end.max(edit.old.end) + edit.new_length - edit.old.len();
                *site = site.start.min(edit.old.start)..end;
                continue;
            }
            self.spare.clear();
            merge(sites, edits, &mut self.spare)?;
            std::mem::swap(sites, &mut self.spare);
        }
        Ok(())
    }
}

fn merge(
    mut sites: &[Range<usize>],
    mut edits: &[Edit],
    merged: &mut Buffer<Range<usize>>,
) -> Result<(), Error> {
    let (mut added, mut removed, mut old_end) = (0, 0, 0);
    loop {
        let (old, new_length) = match (sites.first(), edits.first()) {
            (Some(site), edit) if edit.is_none_or(|edit| site.start < edit.old.start) => {
                sites = &sites[1..];
                (site, site.len())
            }
            (_, Some(edit)) => {
                edits = &edits[1..];
                (&edit.old, edit.new_length)
            }
            (_, None) => return Ok(()),
        };
        if merged.is_empty() || old.start > old_end + NEAR {
            let start = old.start + added - removed;
            merged.push(start..start)?;
        }
        (added, removed) = (added + new_length, removed + old.len());
        old_end = old_end.max(old.end);
        if let Some(last) = merged.last_mut() {
            last.end = old_end + added - removed;
        }
    }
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
