//! The regexes that do not become code. Each is compiled when it is first used.

#![cfg(any(feature = "regex", feature = "fancy-regex"))]

use super::Stop;
use crate::{Error, ErrorKind, log};
use std::fmt::Display;
use std::sync::OnceLock;

/// The transpiler refuses a regex that would come near this.
const SIZE_LIMIT: usize = 1 << 30;

/// A regex whose automaton would be too big.
#[cfg(feature = "regex")]
pub struct LargeRegex(&'static str, OnceLock<Result<regex::bytes::Regex, regex::Error>>);

#[cfg(feature = "regex")]
impl LargeRegex {
    /// Compiles nothing yet.
    pub const fn new(pattern: &'static str) -> Self {
        LargeRegex(pattern, OnceLock::new())
    }

    /// The end of the match that starts at `at`.
    pub fn find_end(&self, text: &[u8], at: usize) -> Result<Option<usize>, Stop> {
        let compiled = self.1.get_or_init(|| {
            let build = |ending| {
                let mut builder =
                    regex::bytes::RegexBuilder::new(&format!(r"\A(?:{}{ending})", self.0));
                builder.size_limit(SIZE_LIMIT).nest_limit(u32::MAX).build()
            };
            // With `(?x)`, a comment at its end would swallow the `)`.
            build("").or_else(|_| build("\n"))
        });
        let regex =
            compiled.as_ref().map_err(|cause| unusable(ErrorKind::Failed, self.0, cause))?;
        Ok(regex.find(&text[at..]).map(|found| at + found.end()))
    }
}

/// A regex with back-references, or look-around of more than one character.
#[cfg(feature = "fancy-regex")]
pub struct FancyRegex(&'static str, OnceLock<Result<fancy_regex::Regex, fancy_regex::Error>>);

#[cfg(feature = "fancy-regex")]
impl FancyRegex {
    /// A second or so. One match is one step at most, so nothing else would end it.
    const BACKTRACK_LIMIT: usize = 100_000_000;

    /// Compiles nothing yet.
    pub const fn new(pattern: &'static str) -> Self {
        FancyRegex(pattern, OnceLock::new())
    }

    /// The end of the match that starts at `at`.
    pub fn find_end(&self, text: &[u8], at: usize) -> Result<Option<usize>, Stop> {
        let compiled = self.1.get_or_init(|| {
            let mut builder = fancy_regex::RegexBuilder::new(self.0);
            builder.backtrack_limit(Self::BACKTRACK_LIMIT).delegate_size_limit(SIZE_LIMIT).build()
        });
        let regex =
            compiled.as_ref().map_err(|cause| unusable(ErrorKind::Failed, self.0, cause))?;
        let found = regex
            .find_input(fancy_regex::RegexInput::new(&text[at..]).anchored(true))
            .map_err(|cause| unusable(ErrorKind::StepLimit, self.0, &cause))?;
        Ok(found.map(|found| at + found.end()))
    }
}

#[cold]
fn unusable(kind: ErrorKind, pattern: &str, cause: &dyn Display) -> Error {
    let message = format!(
        "the regex {} cannot be matched: {cause}; no option raises this limit, so split the regex \
         into several parsers",
        log::excerpt(pattern)
    );
    Error::new(kind, message)
}
