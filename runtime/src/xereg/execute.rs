//! The start and the end of a run.

use super::run::{Halt, Outcome, Run};
use super::text::Text;
use crate::place::Inside;
use crate::{Error, Options, input, log, output};
use std::io::{BufRead, Write};

/// Runs `search` on the input, and writes the match, or else `own_text`.
#[cfg_attr(debug_assertions, inline)]
pub fn execute(
    input: &mut dyn BufRead,
    output: &mut dyn Write,
    options: &Options,
    own_text: &str,
    search: fn(&mut Run) -> Outcome,
) -> Result<(), Error> {
    let mut run = Run::new(Text::new(input::read_text(input)?), options);
    let outcome = search(&mut run);
    let matched = matched_text(&mut run, outcome)?;
    run.trace_ending(outcome, matched.as_ref());
    if options.dump {
        dump(if matched.is_some() { &run.groups.latest.text } else { &run.nothing });
    }
    let why_not = match matched {
        Some(text) if !text.is_empty() => return output::write_all(output, text.bytes()),
        Some(_) => "the match is empty",
        None => "nothing matched",
    };
    if options.interactive {
        log::line(format_args!(
            "note: {why_not}, so the output is the program itself; --trace shows why"
        ));
    }
    output::write_all(output, own_text.as_bytes())
}

#[cfg_attr(debug_assertions, inline)]
fn matched_text(run: &mut Run, outcome: Outcome) -> Result<Option<Text>, Error> {
    if let Some(error) = run.error.take() {
        return Err(error).inside("the main pattern");
    }
    let end = match outcome {
        Ok(end) => end,
        Err(Halt::Stop) => run.stopped_at,
        Err(Halt::Fail) => return Ok(None),
        Err(Halt::Error) => return Err(Error::bug("a run that is halted by an error holds it")),
        Err(Halt::Jump) => return Err(Error::bug("a jump ends at a trampoline")),
    };
    Ok(Some(run.scope.subject.slice(run.scope.start..end)))
}

#[cfg_attr(debug_assertions, inline)]
fn dump(latest: &Text) {
    log::bytes(b"final: ");
    log::bytes(latest.bytes());
    log::bytes(b"\n");
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::ErrorKind;

    #[test]
    fn a_halt_without_its_error_is_a_bug_and_no_failure_to_match() {
        let mut output = Vec::new();
        let halt = |_: &mut Run| Err(Halt::Error);
        let result = execute(&mut &b"a"[..], &mut output, &Options::default(), "own text", halt);
        assert_eq!(result.unwrap_err().kind(), ErrorKind::Bug);
        assert_eq!(output, b"");
    }
}
