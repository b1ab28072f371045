//! Running a program from one of its parsers.

use super::failure::{Explanation, Failure, Site, SiteId, Surroundings};
use super::outcome::{Outcome, Stop};
use super::run::Run;
use super::text::Text;
use crate::place::Inside;
use crate::{Error, ErrorKind, Options, Position, input, limits, output};
use std::io::{BufRead, Write};

/// How many entries a message names. It only keeps the message short.
const MOST_LISTED: usize = 20;

/// What a Redivider parser gives when it succeeds.
#[derive(Clone, Debug, Eq, Hash, PartialEq)]
pub struct Parsed<'input> {
    /// The parser's result.
    pub result: String,
    /// The input that it did not consume.
    pub rest: &'input str,
}

/// A parser without parameters: its name, its function, and the index of its body's site.
// This and `Program::parse` take a plain index, as modules of 0.1.0 give it. Otherwise such a module
// would get more errors than the one that says to transpile it again.
pub type Entry =
    (&'static str, for<'i> fn(&mut Run<'i>, &[u8], usize, &mut Text<'i>) -> Outcome, u32);

type Start<'a, 'i> = &'a dyn Fn(&mut Run<'i>, &[u8], usize, &mut Text<'i>) -> Outcome;

/// What the runtime has to know about a program.
pub struct Program {
    /// The parts that can be the cause of a failure.
    pub sites: &'static [Site],
}

impl Program {
    /// The module's `run_with`. The first of `entries` is the default.
    pub fn execute(
        &self,
        entries: &[Entry],
        input: &mut dyn BufRead,
        output: &mut dyn Write,
        options: &Options,
    ) -> Result<(), Error> {
        let &(_, parser, site) = find_entry(entries, options)?;
        let input = input::read_text(input)?;
        let mut result = Text::empty();
        self.run(&input, options, SiteId(site), &parser, &mut result)?;
        output::write_all(output, result.bytes())
    }

    /// The module's `run`, if it has an entry: what [`Self::execute`] would give, by the entry's
    /// function in the module `parsers`.
    #[inline]
    pub fn convert(
        input: &str,
        entry: fn(&str) -> Result<Parsed<'_>, Error>,
    ) -> Result<String, Error> {
        Ok(entry(input.strip_prefix('\u{feff}').unwrap_or(input))?.result)
    }

    /// A function of the module `parsers`. `site` is that of the parser's body.
    pub fn parse<'input: 'i, 'i>(
        &self,
        input: &'input str,
        site: u32,
        parser: Start<'_, 'i>,
    ) -> Result<Parsed<'input>, Error> {
        let options = Options::default();
        limits::enforce(&options, || self.parse_with(&options, input, site, parser))
    }

    /// [`Self::parse`] for a parser that takes little stack, once it is optimized. To switch to a stack
    /// of its own would add a third to the time of a short line.
    #[inline]
    pub fn parse_shallow<'input: 'i, 'i>(
        &self,
        input: &'input str,
        site: u32,
        parser: Start<'_, 'i>,
    ) -> Result<Parsed<'input>, Error> {
        if cfg!(all(debug_assertions, not(test))) {
            return self.parse(input, site, parser);
        }
        let options = Options::default();
        limits::enforce_in_place(&options, || self.parse_with(&options, input, site, parser))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn parse_with<'input: 'i, 'i>(
        &self,
        options: &Options,
        input: &'input str,
        site: u32,
        parser: Start<'_, 'i>,
    ) -> Result<Parsed<'input>, Error> {
        let mut result = Text::for_result(input)?;
        let end = self.run(input, options, SiteId(site), parser, &mut result)?;
        let result = String::from_utf8(result.into_vec())
            .map_err(|_| Error::bug("a result is made of whole characters"))?;
        Ok(Parsed { result, rest: &input[end..] })
    }

    /// Gives the position after the parser.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn run<'i>(
        &self,
        input: &'i str,
        options: &Options,
        site: SiteId,
        parser: Start<'_, 'i>,
        result: &mut Text<'i>,
    ) -> Result<usize, Error> {
        let mut run = Run::new(input, options, None);
        let outcome = parser(&mut run, input.as_bytes(), 0, result);
        let failure = match outcome {
            Ok(end) if !options.whole || end == input.len() => return Ok(end),
            Ok(end) => Failure { site, at: end, redirected: None },
            Err(Stop::Soft) => Failure { site, at: 0, redirected: None },
            Err(Stop::Hard) => {
                run.failure.take().ok_or_else(|| Error::bug("a hard failure has a site"))?
            }
            Err(Stop::Aborted) => return Err(Stop::take_error()).inside(self.site(site)?.place),
        };
        // The second run needs the same memory.
        drop(run);
        *result = Text::empty();
        Err(self.explain(input, options, parser, outcome, failure)?.into_error())
    }

    #[cold]
    fn explain<'i>(
        &self,
        input: &'i str,
        options: &Options,
        parser: Start<'_, 'i>,
        outcome: Outcome,
        failure: Failure,
    ) -> Result<Explanation, Error> {
        let mut expected = Vec::new();
        if failure.redirected.is_none() {
            for site in absent_parts(input, options, failure.at, parser) {
                expected.push(self.site(site)?.expected);
            }
        }
        let site = self.site(failure.site)?;
        let left_input = outcome.is_ok();
        expected.push(if left_input { "the end of the input (--whole)" } else { site.expected });
        let is_soft = outcome == Err(Stop::Soft);
        let kind = if is_soft { ErrorKind::SoftFailure } else { ErrorKind::HardFailure };
        let Failure { at, redirected, .. } = failure;
        let position = Position::of(input, at);
        let surroundings = Surroundings::of(input, at);
        Ok(Explanation { kind, position, surroundings, expected, place: site.place, redirected })
    }

    fn site(&self, id: SiteId) -> Result<&'static Site, Error> {
        self.sites.get(id.0 as usize).ok_or_else(|| Error::bug("a site is in its program's table"))
    }
}

/// The optional parts that were absent where a run failed, and so would have fitted too. A second run
/// finds them, so that the first need not keep track.
fn absent_parts<'i>(
    input: &'i str,
    options: &Options,
    at: usize,
    parser: Start<'_, 'i>,
) -> Vec<SiteId> {
    let mut run = Run::new(input, options, Some(at));
    // It ends as the first did.
    let _ = parser(&mut run, input.as_bytes(), 0, &mut Text::empty());
    run.passed
}

fn find_entry<'a>(entries: &'a [Entry], options: &Options) -> Result<&'a Entry, Error> {
    let Some(default) = entries.first() else {
        let message = "every parser has parameters, so there is none to start from; add a `main`";
        return Err(Error::new(ErrorKind::Usage, message));
    };
    let Some(wanted) = options.entry.as_deref() else { return Ok(default) };
    if let Some(entry) = entries.iter().find(|&&(name, ..)| name == wanted) {
        return Ok(entry);
    }
    let mut names: Vec<&str> = entries.iter().take(MOST_LISTED).map(|&(name, ..)| name).collect();
    if entries.len() > MOST_LISTED {
        names.push("...");
    }
    let names = names.join(", ");
    let message = format!("`{wanted}` is no parser without parameters; --entry takes {names}");
    Err(Error::new(ErrorKind::Usage, message))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::redivider::Certain;

    static PROGRAM: Program = Program { sites: &[Site { expected: "", place: "" }] };

    /// `parser` does what no generated one should.
    #[track_caller]
    fn assert_bug(invariant: &str, parser: Start<'_, 'static>) {
        let error = PROGRAM.parse("é", 0, parser).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::Bug, "{error}");
        assert!(error.to_string().contains(invariant), "{error}");
    }

    #[test]
    fn a_soft_failure_that_was_ruled_out_is_a_bug() {
        assert_bug("cannot fail softly", &|_, _, _, _| Err(Stop::bug()));
        assert_bug("cannot fail softly", &|_, _, _, _| Err(Stop::Soft).certain());
    }

    #[test]
    fn a_stop_without_its_reason_is_a_bug() {
        assert_bug("has a site", &|_, _, _, _| Err(Stop::Hard));
        assert_bug("has a cause", &|_, _, _, _| Err(Stop::Aborted));
        assert_bug("in its program's table", &|run, _, at, _| Err(run.fail(SiteId(1), at)));
    }

    #[test]
    fn a_shallow_parser_has_a_budget_of_its_own_and_gives_the_same() {
        let copy: Start<'_, 'static> = &|run, text, _, out| {
            out.push_input(run, text, (0, 2))?;
            out.push_str("!")?;
            Ok(2)
        };
        let parse = || PROGRAM.parse_shallow("abc", 0, copy);
        let parsed = limits::enforce(&Options::new().max_memory(0), parse).unwrap();
        assert_eq!(parsed, Parsed { result: "ab!".into(), rest: "c" });
        assert_eq!(parsed, PROGRAM.parse("abc", 0, copy).unwrap());
    }

    #[test]
    fn half_a_character_in_a_result_is_a_bug() {
        assert_bug("whole characters", &|run, text, at, out| {
            out.push_input(run, text, (0, 1))?;
            Ok(at)
        });
    }
}
