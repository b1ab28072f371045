//! What the parsers of one run share.

use super::failure::{Failure, SiteId};
use super::outcome::{Outcome, Stop};
use super::view::View;
use crate::events::Tracer;
use crate::limits::Steps;
use crate::matching::is_boundary;
use crate::{Options, log};

/// How many absent parts are noted at one position. A message lists fewer, and this keeps the search
/// for a repeated one short.
const MOST_PASSED: usize = 32;

/// A position that no input has.
pub(super) const NOWHERE: usize = usize::MAX;

/// The state of one run.
pub struct Run<'i> {
    /// What the parsers now get as `text`.
    pub(super) input: View<'i>,
    /// Inside the `p` of a `p[q]`, where the outermost `q` started.
    pub(super) origin: Option<usize>,
    /// Where an earlier run of the same input failed, or `NOWHERE`.
    pub(super) watched: usize,
    /// The sites of the optional parts that were absent at `watched`.
    pub(super) passed: Vec<SiteId>,
    pub(super) failure: Option<Failure>,
    pub(super) tracer: Tracer,
    steps: Steps,
}

impl<'i> Run<'i> {
    /// With `watched`, it repeats a run that failed there, and writes no second trace.
    #[inline]
    pub(super) fn new(input: &'i str, options: &Options, watched: Option<usize>) -> Self {
        Run {
            input: View::borrowed(input),
            origin: None,
            watched: watched.unwrap_or(NOWHERE),
            passed: Vec::new(),
            failure: None,
            tracer: if watched.is_none() { Tracer::new(options) } else { Tracer::off() },
            steps: Steps::new(options),
        }
    }

    /// Counts a step.
    #[inline]
    pub fn step(&mut self) -> Result<(), Stop> {
        Ok(self.steps.take()?)
    }

    /// Ends a scan from `at` at the place that it has `found`, or else at the end of `text`. Each
    /// character on the way stands for a round of so many `steps`.
    #[inline]
    pub fn pass_over(
        &mut self,
        text: &[u8],
        at: usize,
        found: Option<usize>,
        steps: u64,
    ) -> Outcome {
        let end = found.unwrap_or(text.len());
        if self.steps.is_limited() {
            let rounds = (at..end).filter(|&place| is_boundary(text, place)).count();
            self.steps.take_many(rounds as u64 * steps)?;
        }
        Ok(end)
    }

    /// Notes that the optional part `site` is absent at `at`. Only a run that explains a failure
    /// keeps such notes, so a run that succeeds pays one comparison.
    #[inline]
    pub fn pass(&mut self, site: SiteId, at: usize) {
        if at == self.watched {
            self.keep(site);
        }
    }

    #[cold]
    fn keep(&mut self, site: SiteId) {
        if self.passed.len() < MOST_PASSED && !self.passed.contains(&site) {
            self.passed.push(site);
        }
    }

    /// Fails hard, because the part `site` is absent at `at`.
    #[cold]
    pub fn fail(&mut self, site: SiteId, at: usize) -> Stop {
        let redirected = self.origin.map(|_| log::brief_excerpt(&self.input[at..]));
        self.failure = Some(Failure { site, at: self.origin.unwrap_or(at), redirected });
        Stop::Hard
    }

    /// Fails softly, or hard if a tail call has `committed` the parser at a site.
    #[inline]
    pub fn give_up(&mut self, committed: Option<SiteId>, at: usize) -> Stop {
        match committed {
            Some(site) => self.fail(site, at),
            None => Stop::Soft,
        }
    }

    #[cold]
    pub(super) fn harden(&mut self, stop: Stop, site: SiteId, at: usize) -> Stop {
        if stop == Stop::Soft { self.fail(site, at) } else { stop }
    }
}
