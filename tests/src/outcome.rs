use std::io::Write;
use std::process::{Command, Stdio};

/// What a process did.
#[derive(Debug)]
pub struct Outcome {
    /// `None` if a signal ended it.
    pub exit: Option<i32>,
    pub stdout: String,
    pub stdout_bytes: Vec<u8>,
    pub stderr: String,
}

impl Outcome {
    /// Runs `command` to its end with `stdin`.
    pub fn of(command: &mut Command, stdin: impl AsRef<[u8]>) -> Self {
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
        let mut child = command.spawn().unwrap_or_else(|error| panic!("{command:?}: {error}"));
        let mut pipe = child.stdin.take().expect("it is piped");
        let bytes = stdin.as_ref();
        let output = std::thread::scope(|scope| {
            // A program need not read all its input.
            scope.spawn(move || pipe.write_all(bytes).is_ok());
            child.wait_with_output().expect("the process can be waited for")
        });
        Outcome {
            exit: output.status.code(),
            stdout: String::from_utf8_lossy(&output.stdout).into_owned(),
            stderr: String::from_utf8_lossy(&output.stderr).into_owned(),
            stdout_bytes: output.stdout,
        }
    }

    /// The output of a run that has to succeed.
    #[track_caller]
    pub fn success(self) -> String {
        assert_eq!(self.exit, Some(0), "{}", self.stderr);
        self.stdout
    }

    /// The message of a run that has to end with `exit`.
    #[track_caller]
    pub fn failure(self, exit: i32) -> String {
        assert_eq!(self.exit, Some(exit), "{}", self.stderr);
        self.stderr
    }
}
