//! Running an executable that records, and taking what it has written.

use crate::failure::{Failure, WRONG_CALL};
use serde_json::{Value, json};
use std::ffi::OsString;
use std::path::Path;
use std::process::{Command, ExitStatus, Stdio};

pub struct Recording {
    /// JSON objects, with commas between them.
    pub(super) events: String,
    pub(super) ending: Value,
}

impl Recording {
    /// The program gets this process's standard input and standard error.
    pub fn of(
        executable: &Path,
        kept_steps: usize,
        arguments: &[OsString],
    ) -> Result<Self, Failure> {
        let mut command = Command::new(executable);
        command.arg(kept_steps.to_string()).args(arguments);
        command.stdin(Stdio::inherit()).stderr(Stdio::inherit());
        let output = command.output().map_err(Failure::io("run", executable))?;
        // The call or the input was wrong, and it has said so.
        if output.status.code() == Some(WRONG_CALL.into()) {
            return Err(Failure::Exit(WRONG_CALL));
        }
        Ok(Recording::read(&String::from_utf8_lossy(&output.stdout), output.status))
    }

    fn read(text: &str, status: ExitStatus) -> Self {
        // A run that was killed has no ending, and may have left half a line.
        let whole_lines = &text[..text.rfind('\n').map_or(0, |end| end + 1)];
        let mut lines: Vec<&str> = whole_lines.lines().collect();
        let last: Option<Value> = lines.last().and_then(|line| serde_json::from_str(line).ok());
        let ending = match last.filter(|last| last.get("isCut").is_some()) {
            Some(ending) => {
                lines.pop();
                ending
            }
            None => json!({ "kind": "error", "message": format!("the run was killed ({status})") }),
        };
        Recording { events: lines.join(",\n"), ending }
    }

    /// How much of the run it has, for whoever has asked for the page.
    pub fn summary(&self) -> String {
        let steps = match self.ending["steps"].as_u64() {
            Some(1) => "1 step".to_owned(),
            Some(count) => format!("{count} steps"),
            None => return "the steps before the run was killed".to_owned(),
        };
        let mut summary = match self.ending["isCut"] == true {
            true => format!("cut after {steps} (--keep raises that)"),
            false => steps,
        };
        if let Some(seconds) = self.ending["seconds"].as_u64() {
            summary += &format!("; the run was stopped after {seconds} s");
        } else if self.ending["kind"] == "error" {
            summary += "; the page opens at the error";
        }
        summary
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_killed_run_keeps_its_whole_lines() {
        let recording = Recording::read("{\"a\":1}\n{\"b\":2}\n{\"c", ExitStatus::default());
        assert_eq!(recording.events, "{\"a\":1},\n{\"b\":2}");
        assert_eq!(recording.ending["kind"], "error");
    }
}
