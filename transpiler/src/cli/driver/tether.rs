//! Ending a child process, with all that it has started, when this process ends.
//!
//! A handler for signals would miss SIGKILL. So a shell waits on a pipe that only this process can
//! write to, and kills its own process group, which the child has joined, once the pipe closes.

use std::process::{Child, Command};

/// Dropping it sets the child free.
pub struct Tether(Child);

impl Tether {
    /// Ties the process that `command` will start. Without a shell it runs untied.
    #[cfg(unix)]
    pub fn attach(command: &mut Command) -> Option<Self> {
        use std::os::unix::process::CommandExt;
        use std::process::Stdio;

        let mut shell = Command::new("/bin/sh");
        shell.args(["-c", "read line; kill -s KILL 0"]).process_group(0);
        shell.stdin(Stdio::piped()).stdout(Stdio::null()).stderr(Stdio::null());
        let tether = Tether(shell.spawn().ok()?);
        command.process_group(tether.0.id().try_into().ok()?);
        Some(tether)
    }

    /// On Windows, a console's Ctrl-C reaches the child by itself.
    #[cfg(not(unix))]
    pub fn attach(_command: &mut Command) -> Option<Self> {
        None
    }
}

impl Drop for Tether {
    fn drop(&mut self) {
        // The shell goes before its pipe does.
        let _ = self.0.kill().and_then(|()| self.0.wait());
    }
}
