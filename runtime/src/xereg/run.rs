//! The state of a run, and its start and end.

use super::capture::Remembered;
use super::groups::Groups;
use super::{Halt, Outcome, Text};
use crate::limits::{Buffer, Steps, TextBuffer};
use crate::{Error, Options, input, log, output};
use std::io::{BufRead, Write};
use std::rc::Rc;

/// All that a pattern can see or change, but for its position.
pub struct Run {
    pub(super) scope: Scope,
    pub(super) groups: Rc<Groups>,
    pub(super) nothing: Text,
    pub(super) memos: Buffer<Option<Remembered>>,
    /// Where `≠` left the innermost match that is still open.
    pub(super) stopped_at: usize,
    /// How many calls are open.
    pub(super) depth: usize,
    pub(super) tracing: bool,
    steps: Steps,
    error: Option<Error>,
}

/// The match in progress: the program's, a group's or a sub-match's.
#[derive(Clone)]
pub(super) struct Scope {
    pub(super) subject: Text,
    pub(super) start: usize,
    /// In a sub-match on `#`: the groups whose latest is the subject.
    pub(super) followed: Option<Rc<Groups>>,
    /// What that sub-match consumed of its earlier subjects.
    pub(super) carried: usize,
}

/// What a choice goes back to.
pub(super) struct Saved {
    groups: Rc<Groups>,
    /// Only a scope that follows `#` can change.
    scope: Option<Scope>,
}

impl Scope {
    pub(super) fn on(subject: Text) -> Self {
        Scope { subject, start: 0, followed: None, carried: 0 }
    }
}

/// Runs `search` on the input, and writes the match, or else `own_text`.
pub fn execute(
    input: &mut dyn BufRead,
    output: &mut dyn Write,
    options: &Options,
    own_text: &str,
    search: fn(&mut Run) -> Outcome,
) -> Result<(), Error> {
    let mut run = Run::new(Text::new(input::read_text(input)?), options)?;
    let outcome = search(&mut run);
    if let Some(error) = run.error.take() {
        return Err(error);
    }
    let end = if outcome == Err(Halt::Stop) { Some(run.stopped_at) } else { outcome.ok() };
    let matched = end.map(|end| run.scope.subject.slice(run.scope.start..end));
    run.trace_ending(outcome, matched.as_ref());
    if options.dump {
        let latest = if matched.is_some() { &run.groups.latest } else { &run.nothing };
        [b"final: ", latest.bytes(), b"\n"].into_iter().for_each(log::bytes);
    }
    match matched {
        Some(text) if text.len() > 0 => output::write_all(output, text.bytes()),
        _ => {
            if options.interactive {
                let what = if matched.is_some() { "the match is empty" } else { "nothing matched" };
                log::line(format_args!(
                    "note: {what}, so the output is the program itself; --trace shows why"
                ));
            }
            output::write_all(output, own_text.as_bytes())
        }
    }
}

impl Run {
    fn new(input: Text, options: &Options) -> Result<Self, Error> {
        let nothing = Text::new(TextBuffer::new());
        Ok(Run {
            scope: Scope::on(input),
            groups: Groups::none(nothing.clone())?,
            nothing,
            memos: Buffer::new(),
            stopped_at: 0,
            depth: 0,
            tracing: options.trace,
            steps: Steps::new(options),
            error: None,
        })
    }

    /// Turns an error into a halt, and keeps it for the end of the run.
    #[inline]
    pub(super) fn checked<T>(&mut self, result: Result<T, Error>) -> Result<T, Halt> {
        result.map_err(|error| self.abort(error))
    }

    #[cold]
    fn abort(&mut self, error: Error) -> Halt {
        self.error = Some(error);
        Halt::Error
    }

    #[inline]
    pub(super) fn step(&mut self) -> Result<(), Halt> {
        let taken = self.steps.take();
        self.checked(taken)
    }

    #[inline]
    pub(super) fn save(&self) -> Saved {
        let scope = self.scope.followed.is_some().then(|| self.scope.clone());
        Saved { groups: self.groups.clone(), scope }
    }

    #[inline]
    pub(super) fn restore(&mut self, saved: &Saved) {
        if !Rc::ptr_eq(&self.groups, &saved.groups) {
            self.undo_definitions(saved);
        }
    }

    fn undo_definitions(&mut self, saved: &Saved) {
        self.groups = saved.groups.clone();
        if let Some(scope) = &saved.scope {
            self.scope = scope.clone();
        }
    }

    /// How much the current match has consumed at `at`, over all its subjects.
    #[inline]
    pub(super) fn consumed(&self, at: usize) -> usize {
        self.scope.carried.wrapping_add(at - self.scope.start)
    }

    /// `≠`.
    pub fn stop(&mut self, at: usize) -> Outcome {
        self.stopped_at = at;
        Err(Halt::Stop)
    }
}
