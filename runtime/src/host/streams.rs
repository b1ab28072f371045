//! A host's reader and writer, as a run sees them.

use crate::Error;
use crate::limits::call_host;
use std::io::{self, BufRead, Read, Write};

/// Makes each call outside the run's budget, and on a stack of its own.
pub(super) struct Foreign<'a, S: ?Sized>(pub(super) &'a mut S);

fn outside<T>(call: impl FnOnce() -> io::Result<T>) -> io::Result<T> {
    call_host(call).map_err(Error::into_io)?
}

impl Read for Foreign<'_, dyn BufRead + '_> {
    fn read(&mut self, bytes: &mut [u8]) -> io::Result<usize> {
        outside(|| self.0.read(bytes))
    }
}

impl BufRead for Foreign<'_, dyn BufRead + '_> {
    fn fill_buf(&mut self) -> io::Result<&[u8]> {
        let reader = &mut *self.0;
        outside(|| reader.fill_buf())
    }

    fn consume(&mut self, count: usize) {
        // This cannot report that the system has no stack to give, and must not be left out.
        if count > 0 && call_host(|| self.0.consume(count)).is_err() {
            self.0.consume(count);
        }
    }
}

impl Write for Foreign<'_, dyn Write + '_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        outside(|| self.0.write(bytes))
    }

    fn write_all(&mut self, bytes: &[u8]) -> io::Result<()> {
        outside(|| self.0.write_all(bytes))
    }

    fn flush(&mut self) -> io::Result<()> {
        outside(|| self.0.flush())
    }
}
