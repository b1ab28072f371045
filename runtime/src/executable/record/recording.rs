//! What a recording keeps, and when it is full.

use super::json::{self, Object};
use super::steps::Steps;
use crate::Error;
use crate::events::{Action, Event};
use crate::executable::exit_code;
use std::io::{self, Write};
use std::sync::{Mutex, PoisonError};
use std::time::Duration;

// With these, a page stays under 10 MB, however many of its characters need an escape.
/// How many bytes the lines of the usual number of steps may take.
const USUAL_ROOM: usize = 7_000_000;
const MOST_INPUT: usize = 64 << 10;
const MOST_OUTPUT: usize = 256 << 10;

/// A process records one run.
static RECORDING: Mutex<Option<Recording>> = Mutex::new(None);

#[derive(Default)]
pub(super) struct Recording {
    steps: Steps,
    kept_steps: usize,
    most_steps: usize,
    /// How many more bytes the lines of steps may take.
    room: usize,
    /// Whether a step has been left out. Then so are all later ones.
    is_cut: bool,
    has_ended: bool,
    bytes_read: usize,
    bytes_written: usize,
}

pub(super) enum Ending<'a> {
    Success,
    Error(&'a Error),
    /// It was still running after this time.
    Stopped(Duration),
}

impl Recording {
    /// It gets `scale` times the usual room.
    #[cfg_attr(debug_assertions, inline)]
    pub(super) fn start(most_steps: usize, scale: usize) {
        Recording::with(|recording| {
            recording.most_steps = most_steps;
            recording.room = USUAL_ROOM.saturating_mul(scale);
        });
    }

    pub(super) fn with<T>(work: impl FnOnce(&mut Recording) -> T) -> T {
        work(RECORDING.lock().unwrap_or_else(PoisonError::into_inner).get_or_insert_default())
    }

    /// Says whether it wants more events.
    #[cfg_attr(debug_assertions, inline)]
    pub(super) fn add(&mut self, event: &Event<'_>) -> bool {
        let Some(lines) = self.steps.lines(event, self.room) else { return true };
        let is_step = !matches!(event.action, Action::Begin(..) | Action::Reach);
        let steps = self.kept_steps + usize::from(is_step);
        self.is_cut = steps > self.most_steps || lines.len() > self.room;
        if !self.is_cut {
            self.kept_steps = steps;
            self.write(lines);
        }
        !self.is_cut
    }

    #[cfg_attr(debug_assertions, inline)]
    pub(super) fn add_input(&mut self, bytes: &[u8]) {
        self.add_bytes("input", bytes, MOST_INPUT.saturating_sub(self.bytes_read));
        self.bytes_read = self.bytes_read.saturating_add(bytes.len());
    }

    #[cfg_attr(debug_assertions, inline)]
    pub(super) fn add_output(&mut self, bytes: &[u8]) {
        self.add_bytes("output", bytes, MOST_OUTPUT.saturating_sub(self.bytes_written));
        self.bytes_written = self.bytes_written.saturating_add(bytes.len());
    }

    #[cfg_attr(debug_assertions, inline)]
    fn add_bytes(&mut self, kind: &str, bytes: &[u8], most: usize) {
        let kept = &bytes[..bytes.len().min(most)];
        if !kept.is_empty() {
            self.write(Object::of_kind(kind).with("bytes", &json::bytes(kept)).finish());
        }
    }

    /// Writes the last line, unless there is one.
    #[cfg_attr(debug_assertions, inline)]
    pub(super) fn end(&mut self, ending: Ending<'_>) {
        let object = match ending {
            Ending::Success => Object::of_kind("success"),
            Ending::Stopped(time) => Object::of_kind("stopped").with("seconds", &time.as_secs()),
            Ending::Error(error) => describe(error),
        };
        let object = object
            .with("steps", &self.kept_steps)
            .with("isCut", &self.is_cut)
            .with("bytesRead", &self.bytes_read)
            .with("bytesWritten", &self.bytes_written);
        self.write(object.finish());
        self.has_ended = true;
    }

    /// Nothing is held back, so that a run which is killed leaves its steps.
    #[cfg_attr(debug_assertions, inline)]
    fn write(&mut self, lines: String) {
        if !self.has_ended {
            self.room = self.room.saturating_sub(lines.len());
            // If nobody reads it any more, the run ends at its time.
            let _ = io::stdout().write_all((lines + "\n").as_bytes());
        }
    }
}

#[cfg_attr(debug_assertions, inline)]
fn describe(error: &Error) -> Object {
    /// An error of CSR can have any text of the program's making.
    const LONGEST_MESSAGE: usize = 4000;
    let message = format!("{error:#}");
    let object = Object::of_kind("error")
        .with("exit", &exit_code(error.kind()))
        .with("message", &json::string(crate::log::start_of(message.as_bytes(), LONGEST_MESSAGE)));
    let Some(snippet) = error.marked() else { return object };
    let mark = Object::new()
        .with("file", &json::string(snippet.file))
        .with("line", &snippet.line)
        .with("from", &snippet.marked.start)
        .with("to", &snippet.marked.end);
    object.with("mark", &mark.finish())
}
