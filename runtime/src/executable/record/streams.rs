//! A program's input and output, which a recording has too.

use super::recording::Recording;
use std::io::{self, Read, Write};
use std::sync::atomic::{AtomicBool, Ordering};

/// Whether the program waits for input.
pub(super) static IS_WAITING: AtomicBool = AtomicBool::new(false);

pub(super) struct Input<'a>(pub(super) &'a mut dyn Read);

/// It goes only into the recording.
pub(super) struct Output;

impl Read for Input<'_> {
    #[cfg_attr(debug_assertions, inline)]
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        IS_WAITING.store(true, Ordering::Relaxed);
        let result = self.0.read(buffer);
        IS_WAITING.store(false, Ordering::Relaxed);
        let count = result?;
        Recording::with(|recording| recording.add_input(&buffer[..count]));
        Ok(count)
    }
}

impl Write for Output {
    #[cfg_attr(debug_assertions, inline)]
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        Recording::with(|recording| recording.add_output(bytes));
        Ok(bytes.len())
    }

    #[cfg_attr(debug_assertions, inline)]
    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
