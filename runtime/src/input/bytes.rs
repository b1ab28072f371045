use super::cannot_read;
use crate::Error;
use crate::output::Output;
use std::io::{BufRead, ErrorKind};

const LARGEST_CHUNK: usize = 64 << 10;

/// Input read as it is needed. The output is flushed before each read that may block, so that a
/// prompt appears first.
pub struct ByteInput<'a> {
    reader: &'a mut dyn BufRead,
    /// A copy of the reader's buffer, which spares a virtual call for each byte. The reader is
    /// told what was used only later, so the host keeps what the program never read.
    chunk: Vec<u8>,
    used: usize,
    ended: bool,
}

impl<'a> ByteInput<'a> {
    /// Reads nothing yet.
    pub fn new(reader: &'a mut dyn BufRead) -> Self {
        ByteInput { reader, chunk: Vec::new(), used: 0, ended: false }
    }

    /// The next byte, or `None` at the end.
    #[inline]
    pub fn read(&mut self, output: &mut Output<'_>) -> Result<Option<u8>, Error> {
        let byte = self.available(output)?.first().copied();
        self.used += usize::from(byte.is_some());
        Ok(byte)
    }

    /// Some of the next bytes, or none at the end.
    #[inline]
    pub(super) fn available(&mut self, output: &mut Output<'_>) -> Result<&[u8], Error> {
        if self.used == self.chunk.len() {
            self.refill(output)?;
        }
        Ok(&self.chunk[self.used..])
    }

    pub(super) fn consume(&mut self, count: usize) {
        self.used += count;
    }

    #[cold]
    fn refill(&mut self, output: &mut Output<'_>) -> Result<(), Error> {
        self.reader.consume(std::mem::take(&mut self.used));
        self.chunk.clear();
        while self.chunk.is_empty() && !self.ended {
            output.flush()?;
            match self.reader.fill_buf() {
                Ok([]) => self.ended = true,
                Ok(bytes) => self.chunk.extend_from_slice(&bytes[..bytes.len().min(LARGEST_CHUNK)]),
                Err(cause) if cause.kind() == ErrorKind::Interrupted => {}
                Err(cause) => return Err(cannot_read(cause)),
            }
        }
        Ok(())
    }
}

impl Drop for ByteInput<'_> {
    fn drop(&mut self) {
        self.reader.consume(self.used);
    }
}
