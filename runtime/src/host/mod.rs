//! The parts of `run` and `run_with` that are the same in every generated module.

mod streams;

pub use crate::version::run_to_string;

use crate::limits::{self, Buffer};
use crate::{Error, ErrorKind, Options};
use std::io::{self, BufRead, Write};
use streams::Foreign;

/// A generated module's `run_with`.
pub type RunWith = fn(&mut dyn BufRead, &mut dyn Write, &Options) -> Result<(), Error>;

/// Runs `program` under the limits of `options`. `traced` says if it was compiled for tracing.
pub fn enter<T>(
    options: &Options,
    traced: bool,
    program: impl FnOnce() -> Result<T, Error>,
) -> Result<T, Error> {
    if options.trace && !traced {
        let message = "this program was compiled without tracing; compile it again with --trace, \
                       or with `Build::trace` in a build script";
        return Err(Error::new(ErrorKind::Usage, message));
    }
    limits::enforce(options, program)
}

/// [`enter`] for a program that reads and writes.
pub fn enter_with<T>(
    input: &mut dyn BufRead,
    output: &mut dyn Write,
    options: &Options,
    traced: bool,
    program: impl FnOnce(&mut dyn BufRead, &mut dyn Write, &Options) -> Result<T, Error>,
) -> Result<T, Error> {
    let (input, output): (&mut dyn BufRead, &mut dyn Write) = match options.has_own_streams {
        true => (input, output),
        false => (&mut Foreign(input), &mut Foreign(output)),
    };
    enter(options, traced, || program(input, output, options))
}

/// Runs a program on `input` with the default options, and collects its output.
pub fn collect_output(run_with: RunWith, input: &str) -> Result<String, Error> {
    let options = Options { has_own_streams: true, ..Options::default() };
    let mut output = Collector(Buffer::new());
    let result = run_with(&mut input.as_bytes(), &mut output, &options);
    // Its charge was to a budget that is gone, so there is nothing to release.
    let bytes = std::mem::take(output.0.within_capacity());
    result?;
    String::from_utf8(bytes).map_err(|error| {
        let offset = error.utf8_error().valid_up_to();
        let message = format!("the output is not UTF-8 at byte {offset}; `run_with` gives bytes");
        Error::new(ErrorKind::Encoding, message)
    })
}

/// Keeps the output within the run's memory limit, since a program may write for ever.
struct Collector(Buffer<u8>);

impl Write for Collector {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0.extend_from_slice(bytes).map_err(Error::into_io)?;
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
