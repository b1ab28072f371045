//! The `main` of an executable for `esoforge explore`.
//!
//! It writes a recording to standard output, one JSON object a line: the events of the run, what that
//! reads and writes, and last how it has ended. The page's `recording.js` has their types.

mod json;
mod recording;
mod steps;
mod streams;

use super::arguments::{self, Invocation, Request};
use crate::host::RunWith;
use crate::{Error, ErrorKind};
use recording::{Ending, Recording};
use std::io::{self, BufReader, Read};
use std::process::{self, ExitCode};
use std::sync::atomic::Ordering;
use std::thread;
use std::time::Duration;
use streams::{IS_WAITING, Input, Output};

/// How many steps a recording keeps, unless it is told otherwise.
pub const USUAL_STEPS: usize = 20_000;
/// How long a run with that many may take. More steps get more time, and more room.
const USUAL_TIME: Duration = Duration::from_secs(3);
/// How often the time is looked at.
const TICK: Duration = Duration::from_millis(20);

/// Records a run. The first argument is how many steps to keep, and the others are those of any
/// executable.
#[cfg_attr(debug_assertions, inline)]
pub fn main(run_with: RunWith, own_flags: &[&str]) -> ExitCode {
    let mut arguments = std::env::args_os().skip(1);
    let most_steps = arguments.next().and_then(|number| number.to_str()?.parse().ok());
    super::finish(match (most_steps, arguments::parse(arguments, own_flags)) {
        (Some(most_steps), Ok(Request::Run(invocation))) => run(run_with, invocation, most_steps),
        _ => Err(Error::new(ErrorKind::Usage, "this executable is for `esoforge explore`")),
    })
}

#[cfg_attr(debug_assertions, inline)]
fn run(run_with: RunWith, invocation: Invocation, most_steps: usize) -> Result<(), Error> {
    let Invocation { input, mut options } = invocation;
    let scale = most_steps.div_ceil(USUAL_STEPS).clamp(1, u16::MAX.into());
    Recording::start(most_steps, scale);
    thread::Builder::new()
        .spawn(move || stop_after(USUAL_TIME * scale as u32))
        .map_err(|cause| Error::io("start a thread", cause))?;

    options.recorder = Some(|event| Recording::with(|recording| recording.add(event)));
    options.has_own_streams = true;
    let source: &mut dyn Read = match &input {
        Some(bytes) => &mut &bytes[..],
        None => &mut io::stdin(),
    };
    let result = run_with(&mut BufReader::new(Input(source)), &mut Output, &options);
    let ending = result.as_ref().map_or_else(Ending::Error, |()| Ending::Success);
    Recording::with(|recording| recording.end(ending));
    result
}

/// Ends the process when the program has run so long. A wait for input does not count.
#[cfg_attr(debug_assertions, inline)]
fn stop_after(time: Duration) {
    let mut left = time;
    while !left.is_zero() {
        thread::sleep(TICK);
        if !IS_WAITING.load(Ordering::Relaxed) {
            left = left.saturating_sub(TICK);
        }
    }
    // The program cannot add a line while the recording is held.
    Recording::with(|recording| {
        recording.end(Ending::Stopped(time));
        process::exit(0)
    })
}
