//! The stretches around the recent changes that a rule has to search.

use super::block::Test;
use super::cell::Cell;
use super::workspace::Workspace;
use std::ops::Range;

/// How far from a change a new match can extend.
#[derive(Clone, Copy)]
pub enum Reach<C> {
    /// A match has at most so many symbols.
    Bounded(usize),
    /// As far as the symbols pass this test.
    Over(Test<C>),
    /// Through the whole sequence.
    Anywhere,
}

/// They ascend, and no match spans two.
pub(super) struct Windows<C> {
    reach: Reach<C>,
    next_site: usize,
}

impl<C: Cell> Windows<C> {
    #[inline]
    pub(super) fn new(reach: Reach<C>) -> Self {
        Windows { reach, next_site: 0 }
    }

    #[inline]
    pub(super) fn rewind(&mut self) {
        self.next_site = 0;
    }

    #[inline(always)]
    pub(super) fn next(&mut self, workspace: &mut Workspace<'_, C>) -> Option<Range<usize>> {
        let Workspace { store, sites, .. } = workspace;
        let sites = sites.recent();
        let first = sites.get(self.next_site)?;
        self.next_site += 1;
        match self.reach {
            Reach::Bounded(length) => {
                let margin = length - 1;
                let mut end = first.end + margin;
                while let Some(site) = self.next_site_if(sites, end + margin) {
                    end = site.end + margin;
                }
                Some(first.start.saturating_sub(margin)..end.min(store.len()))
            }
            Reach::Over(alphabet) => {
                let mut end = store.run_end(first.end, alphabet);
                while let Some(site) = self.next_site_if(sites, end) {
                    if site.end > end {
                        end = store.run_end(site.end, alphabet);
                    }
                }
                Some(store.run_start(first.start, alphabet)..end)
            }
            Reach::Anywhere => {
                self.next_site = sites.len();
                Some(0..store.len())
            }
        }
    }

    /// Takes the next site, if that starts by `latest`.
    #[inline]
    fn next_site_if<'s>(
        &mut self,
        sites: &'s [Range<usize>],
        latest: usize,
    ) -> Option<&'s Range<usize>> {
        let site = sites.get(self.next_site).filter(|site| site.start <= latest)?;
        self.next_site += 1;
        Some(site)
    }
}
