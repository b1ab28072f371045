//! What a caller makes of a soft failure.

use super::failure::SiteId;
use super::outcome::{Outcome, Stop};
use super::run::Run;

/// For a part that comes after a parser has committed itself.
pub trait Required {
    /// Makes a soft failure a hard one, of the part `site` at the position `at`.
    fn required(self, run: &mut Run<'_>, site: SiteId, at: usize) -> Outcome;
}

impl Required for Outcome {
    #[inline]
    fn required(self, run: &mut Run<'_>, site: SiteId, at: usize) -> Outcome {
        match self {
            Ok(end) => Ok(end),
            Err(stop) => Err(run.harden(stop, site, at)),
        }
    }
}

impl Required for Option<usize> {
    #[inline]
    fn required(self, run: &mut Run<'_>, site: SiteId, at: usize) -> Outcome {
        match self {
            Some(end) => Ok(end),
            None => Err(run.fail(site, at)),
        }
    }
}

/// For a call that has an alternative after it.
pub trait Attempt {
    /// Makes a soft failure `None`.
    fn attempt(self) -> Result<Option<usize>, Stop>;
}

impl Attempt for Outcome {
    #[inline]
    fn attempt(self) -> Result<Option<usize>, Stop> {
        match self {
            Ok(end) => Ok(Some(end)),
            Err(Stop::Soft) => Ok(None),
            Err(stop) => Err(stop),
        }
    }
}

/// For a call that the compiler has proved not to fail softly where it stands.
pub trait Certain {
    /// Makes a soft failure the error of a bug.
    fn certain(self) -> Outcome;
}

impl Certain for Outcome {
    #[inline]
    fn certain(self) -> Outcome {
        match self {
            Err(Stop::Soft) => Err(Stop::bug()),
            outcome => outcome,
        }
    }
}
