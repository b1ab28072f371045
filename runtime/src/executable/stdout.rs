use std::io::{self, IsTerminal, Write};

/// Standard output, which remembers whether the last line is unfinished.
pub(super) struct Stdout {
    inner: io::StdoutLock<'static>,
    in_line: bool,
}

impl Stdout {
    #[cfg_attr(debug_assertions, inline)]
    pub(super) fn open() -> Self {
        Stdout { inner: io::stdout().lock(), in_line: false }
    }

    #[cfg_attr(debug_assertions, inline)]
    pub(super) fn is_terminal(&self) -> bool {
        self.inner.is_terminal()
    }

    /// Keeps the shell's prompt off the program's last line. A pipe or a file gets nothing added.
    #[cfg_attr(debug_assertions, inline)]
    pub(super) fn finish_line(&mut self) {
        if self.in_line && self.is_terminal() {
            // The run is over, and this is not its output: a failure changes nothing.
            let _ = self.inner.write_all(b"\n");
        }
    }
}

impl Write for Stdout {
    #[cfg_attr(debug_assertions, inline)]
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let count = self.inner.write(bytes)?;
        if let Some(&last) = bytes[..count].last() {
            self.in_line = last != b'\n';
        }
        Ok(count)
    }

    #[cfg_attr(debug_assertions, inline)]
    fn flush(&mut self) -> io::Result<()> {
        self.inner.flush()
    }
}
