//! The parts of `run` and `run_with` that are the same in every generated module.

use crate::limits::{self, Buffer};
use crate::{Error, ErrorKind, Options};
use std::io::{self, BufRead, Write};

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

/// Runs a program on `input` with the default options, and collects its output.
pub fn run_to_string(run_with: RunWith, input: &str) -> Result<String, Error> {
    let mut output = Collector(Buffer::new());
    let result = run_with(&mut input.as_bytes(), &mut output, &Options::default());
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
        self.0.extend_from_slice(bytes).map_err(io::Error::other)?;
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
