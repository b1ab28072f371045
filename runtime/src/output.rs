//! Writing a program's output.

use crate::{Error, Options};
use std::io::{self, Write};

/// Enough that the cost of a write to the system no longer shows. The exact size does not matter.
const CAPACITY: usize = 32 << 10;

/// Writes all of a program's output at once, and flushes.
pub fn write_all(writer: &mut dyn Write, bytes: &[u8]) -> Result<(), Error> {
    writer.write_all(bytes).and_then(|()| writer.flush()).map_err(cannot_write)
}

fn cannot_write(cause: io::Error) -> Error {
    Error::io("write the output", cause)
}

/// Buffered output, for a program that writes as it goes. On a terminal each line shows at once.
pub struct Output<'a> {
    writer: &'a mut dyn Write,
    pending: Vec<u8>,
    by_line: bool,
}

impl<'a> Output<'a> {
    /// Nothing reaches `writer` until the buffer is full or [`Self::flush`] is called.
    pub fn new(writer: &'a mut dyn Write, options: &Options) -> Self {
        Output { writer, pending: Vec::new(), by_line: options.interactive }
    }

    /// Writes one byte.
    #[inline]
    pub fn write_byte(&mut self, byte: u8) -> Result<(), Error> {
        self.pending.push(byte);
        let due = self.pending.len() >= CAPACITY || (self.by_line && byte == b'\n');
        if due { self.flush() } else { Ok(()) }
    }

    /// Writes `bytes`.
    #[inline]
    pub fn write(&mut self, bytes: &[u8]) -> Result<(), Error> {
        if self.pending.len() + bytes.len() > CAPACITY || (self.by_line && bytes.contains(&b'\n')) {
            self.flush()?;
            return write_all(self.writer, bytes);
        }
        self.pending.extend_from_slice(bytes);
        Ok(())
    }

    /// Passes on what was written. Call it before a read that may block, and when the run ends,
    /// however it ends.
    #[cold]
    pub fn flush(&mut self) -> Result<(), Error> {
        if self.pending.is_empty() {
            return Ok(());
        }
        let result = write_all(self.writer, &self.pending);
        self.pending.clear();
        result
    }
}
