//! Running a program from one of its parsers.

use super::failure::{Explanation, Failure};
use super::{Outcome, Run, Site, Stop, Text};
use crate::{Error, ErrorKind, Options, host, input, output};
use std::io::{BufRead, Write};

/// What a Redivider parser gives when it succeeds.
#[derive(Clone, Debug, Eq, Hash, PartialEq)]
pub struct Parsed<'input> {
    /// The parser's result.
    pub result: String,
    /// The input that it did not consume.
    pub rest: &'input str,
}

/// A parser without parameters: its name, its function, and the site of its body.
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
        let (result, _) = self.run(&input, options, site, &parser)?;
        output::write_all(output, result.bytes())
    }

    /// A function of the module `parsers`. `site` is that of the parser's body.
    pub fn parse<'input: 'i, 'i>(
        &self,
        input: &'input str,
        site: u32,
        parser: Start<'_, 'i>,
    ) -> Result<Parsed<'input>, Error> {
        let options = Options::default();
        host::enter(&options, false, || {
            let (result, end) = self.run(input, &options, site, parser)?;
            let result = String::from_utf8(result.into_vec())
                .map_err(|error| Error::new(ErrorKind::Encoding, error.to_string()))?;
            Ok(Parsed { result, rest: &input[end..] })
        })
    }

    fn run<'i>(
        &self,
        input: &'i str,
        options: &Options,
        site: u32,
        parser: Start<'_, 'i>,
    ) -> Result<(Text<'i>, usize), Error> {
        let (mut run, mut result) = (Run::new(input, options, None), Text::empty());
        let outcome = parser(&mut run, input.as_bytes(), 0, &mut result);
        let (kind, at) = match outcome {
            Ok(end) if !options.whole || end == input.len() => return Ok((result, end)),
            Ok(end) => (ErrorKind::HardFailure, end),
            Err(Stop::Soft) => (ErrorKind::SoftFailure, 0),
            Err(Stop::Hard) => (ErrorKind::HardFailure, 0),
            Err(Stop::Aborted) => return Err(Stop::take_error()),
        };
        let Failure { site, at, redirected } =
            run.failure.take().unwrap_or(Failure { site, at, redirected: None });
        drop((run, result));

        // Optional parts that were absent there would have fitted too. A second run finds them, so
        // that the first need not keep track.
        let mut again = Run::new(input, options, Some(at));
        if redirected.is_none() {
            let _ = parser(&mut again, input.as_bytes(), 0, &mut Text::empty());
        }
        let mut expected: Vec<&str> =
            again.passed.iter().map(|&site| self.sites[site as usize].expected).collect();
        let Site { expected: required, place } = self.sites[site as usize];
        expected.push(if outcome.is_ok() { "the end of the input (--whole)" } else { required });
        Err(Explanation { kind, input, at, expected, place, redirected }.into_error())
    }
}

fn find_entry<'a>(entries: &'a [Entry], options: &Options) -> Result<&'a Entry, Error> {
    const MOST_LISTED: usize = 20;
    let wanted = options.entry.as_deref();
    entries.iter().find(|entry| wanted.is_none_or(|name| name == entry.0)).ok_or_else(|| {
        let mut names: Vec<&str> = entries.iter().take(MOST_LISTED).map(|entry| entry.0).collect();
        names.extend((entries.len() > MOST_LISTED).then_some("..."));
        let message = match wanted {
            Some(name) if !entries.is_empty() => format!(
                "`{name}` is no parser without parameters; --entry takes {}",
                names.join(", ")
            ),
            _ => "every parser has parameters, so there is none to start from; add a `main`".into(),
        };
        Error::new(ErrorKind::Usage, message)
    })
}
