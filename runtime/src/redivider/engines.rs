//! The regexes that are left to other crates. Each is compiled when it is first used, from a pattern
//! that the transpiler has printed for that crate.

#![cfg(any(feature = "regex", feature = "fancy-regex"))]

use super::outcome::Stop;
use crate::limits::stack;
use crate::{Error, ErrorKind};
use std::fmt::Display;
use std::sync::OnceLock;

/// The transpiler gives an engine no counts that would come near this.
const SIZE_LIMIT: usize = 1 << 30;
/// The engines compile by recursion. This is a little over what a level of brackets takes on x86-64.
const STACK_FOR_A_LEVEL: usize = if cfg!(debug_assertions) { 48 << 10 } else { 6 << 10 };

struct Lazy<R> {
    pattern: &'static str,
    /// Where the regex stands in the program.
    place: &'static str,
    compiled: OnceLock<Result<R, String>>,
}

impl<R> Lazy<R> {
    const fn new(pattern: &'static str) -> Self {
        Lazy { pattern, place: "", compiled: OnceLock::new() }
    }

    fn get<E: Display>(&self, compile: fn(&str) -> Result<R, E>) -> Result<&R, Error> {
        let compile = || compile(self.pattern).map_err(|cause| cause.to_string());
        let compiled = match self.compiled.get() {
            Some(compiled) => compiled,
            None => {
                let room = levels(self.pattern) * STACK_FOR_A_LEVEL;
                stack::with_room(room, || self.compiled.get_or_init(compile))?
            }
        };
        compiled.as_ref().map_err(|cause| self.unusable(ErrorKind::Failed, cause))
    }

    #[cold]
    fn unusable(&self, kind: ErrorKind, cause: &dyn Display) -> Error {
        let message = format!(
            "the regex at {} cannot be matched: {cause}; no option raises this limit, so split the \
             regex into several parsers",
            self.place
        );
        Error::new(kind, message)
    }
}

/// How deep the brackets of `pattern` nest. A literal one is printed by its code.
fn levels(pattern: &str) -> usize {
    let mut open = 0;
    let mut deepest = 0;
    for byte in pattern.bytes() {
        match byte {
            b'(' => open += 1,
            b')' => open -= 1,
            _ => {}
        }
        deepest = deepest.max(open);
    }
    deepest
}

/// A regex whose automaton would be too big.
#[cfg(feature = "regex")]
pub struct LargeRegex {
    anchored: Lazy<regex::bytes::Regex>,
    anywhere: Lazy<regex::bytes::Regex>,
}

#[cfg(feature = "regex")]
impl LargeRegex {
    /// Compiles nothing yet.
    pub const fn new(pattern: &'static str) -> Self {
        LargeRegex { anchored: Lazy::new(pattern), anywhere: Lazy::new(pattern) }
    }

    /// Names its place in the program, for messages.
    pub const fn at(mut self, place: &'static str) -> Self {
        self.anchored.place = place;
        self.anywhere.place = place;
        self
    }

    /// The end of the match that starts at `at`.
    pub fn find_end(&self, text: &[u8], at: usize) -> Result<Option<usize>, Stop> {
        let regex = self.anchored.get(|pattern| Self::compile(&format!(r"\A(?:{pattern})")))?;
        Ok(regex.find(&text[at..]).map(|found| at + found.end()))
    }

    /// The start of the first match from `at` on, for a regex without assertions.
    pub fn find_start(&self, text: &[u8], at: usize) -> Result<Option<usize>, Stop> {
        let regex = self.anywhere.get(Self::compile)?;
        Ok(regex.find(&text[at..]).map(|found| at + found.start()))
    }

    fn compile(pattern: &str) -> Result<regex::bytes::Regex, regex::Error> {
        regex::bytes::RegexBuilder::new(pattern).size_limit(SIZE_LIMIT).nest_limit(u32::MAX).build()
    }
}

/// A regex with back-references.
#[cfg(feature = "fancy-regex")]
pub struct FancyRegex(Lazy<fancy_regex::Regex>);

#[cfg(feature = "fancy-regex")]
impl FancyRegex {
    /// A second or so. One match is one step at most, so nothing else would end it.
    const BACKTRACK_LIMIT: usize = 100_000_000;

    /// Compiles nothing yet.
    pub const fn new(pattern: &'static str) -> Self {
        FancyRegex(Lazy::new(pattern))
    }

    /// Names its place in the program, for messages.
    pub const fn at(mut self, place: &'static str) -> Self {
        self.0.place = place;
        self
    }

    /// The end of the match that starts at `at`.
    pub fn find_end(&self, text: &[u8], at: usize) -> Result<Option<usize>, Stop> {
        let regex = self.0.get(|pattern| {
            fancy_regex::RegexBuilder::new(pattern)
                // Its rewriting of neighbouring repetitions changes which match is preferred.
                .optimize(false)
                .backtrack_limit(Self::BACKTRACK_LIMIT)
                .delegate_size_limit(SIZE_LIMIT)
                .build()
        })?;
        let input = fancy_regex::RegexInput::new(&text[at..]).anchored(true);
        let found = regex
            .find_input(input)
            .map_err(|cause| self.0.unusable(ErrorKind::StepLimit, &cause))?;
        Ok(found.map(|found| at + found.end()))
    }
}
