//! The `main` of a built executable.

mod arguments;
pub mod record;
mod stdout;

pub use arguments::parse_size;

use crate::host::RunWith;
use crate::{Error, ErrorKind, limits, log};
use arguments::{Invocation, Request};
use std::io::{self, BufReader};
use std::process::ExitCode;

/// Runs a program from standard input to standard output. `own_flags` are those of its language.
#[cfg_attr(debug_assertions, inline)]
pub fn main(run_with: RunWith, own_flags: &[&str]) -> ExitCode {
    finish(match arguments::parse(std::env::args_os().skip(1), own_flags) {
        Ok(Request::Run(invocation)) => run(run_with, invocation),
        Ok(Request::Help) => {
            crate::output::write_all(&mut io::stdout(), arguments::help(own_flags).as_bytes())
        }
        Err(message) => Err(Error::new(ErrorKind::Usage, format!("{message}; see --help"))),
    })
}

/// Shows the error of a run, if it has one.
#[cfg_attr(debug_assertions, inline)]
fn finish(result: Result<(), Error>) -> ExitCode {
    match result {
        Err(error) if !error.is_closed_pipe() => {
            log::line(format_args!("error: {error:#}"));
            ExitCode::from(exit_code(error.kind()))
        }
        _ => ExitCode::SUCCESS,
    }
}

#[cfg_attr(debug_assertions, inline)]
fn run(run_with: RunWith, Invocation { input, mut options }: Invocation) -> Result<(), Error> {
    let mut stdout = stdout::Stdout::open();
    options.interactive = stdout.is_terminal();
    options.has_own_streams = true;
    limits::allow_large_pages();
    let result = match input {
        Some(bytes) => run_with(&mut &bytes[..], &mut stdout, &options),
        None => {
            run_with(&mut BufReader::with_capacity(64 << 10, io::stdin()), &mut stdout, &options)
        }
    };
    stdout.finish_line();
    result
}

#[cfg_attr(debug_assertions, inline)]
fn exit_code(kind: ErrorKind) -> u8 {
    match kind {
        ErrorKind::Failed | ErrorKind::SoftFailure | ErrorKind::HardFailure | ErrorKind::Bug => 1,
        ErrorKind::Usage | ErrorKind::Encoding | ErrorKind::Io => 2,
        ErrorKind::StepLimit | ErrorKind::MemoryLimit => 4,
    }
}
