//! The state of a run, and the types of the code that works on it.

use super::groups::{Groups, Latest, Version};
use super::memo::Memos;
use super::text::Text;
use crate::events::Tracer;
use crate::limits::{Steps, TextBuffer};
use crate::{Error, Options};

/// Why a pattern gives no position.
// As wide as a position, so that an `Outcome` travels in two registers.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
#[repr(usize)]
pub enum Halt {
    /// It does not match, so the latest choice is taken back.
    Fail,
    /// `≠` was reached.
    Stop,
    /// A limit was reached. The [`Run`] holds the error.
    Error,
    /// Another function goes on in its place. The [`Run`] holds that, for the trampoline.
    Jump,
}

/// Where a match ends.
pub type Outcome = Result<usize, Halt>;

/// The rest of a match.
pub type Next<'a> = &'a dyn Fn(&mut Run, usize) -> Outcome;

/// A pattern as a value, such as a function's argument.
pub type Pattern<'a> = &'a dyn Fn(&mut Run, usize, Next<'_>) -> Outcome;

/// A function that has no parameter, and gives only its first way.
pub(super) type Function = fn(&mut Run, usize) -> Outcome;

/// Generated code that has its position already, or needs none.
pub(super) type Work<'a, T> = &'a dyn Fn(&mut Run) -> Result<T, Halt>;

/// The rest of a match that is complete.
#[cfg_attr(debug_assertions, inline)]
pub fn done(_: &mut Run, at: usize) -> Outcome {
    Ok(at)
}

/// All that a pattern can see or change, but for its position.
pub struct Run {
    pub(super) scope: Scope,
    pub(super) groups: Groups,
    pub(super) nothing: Text,
    pub(super) memos: Memos,
    /// Where `≠` left the innermost match that is still open.
    pub(super) stopped_at: usize,
    pub(super) tracer: Tracer,
    steps: Steps,
    /// Why the run has halted with [`Halt::Error`].
    pub(super) error: Option<Error>,
    /// Where it goes on after a [`Halt::Jump`].
    pub(super) jump: Option<(Function, usize)>,
}

/// The match in progress: the program's, a group's or a sub-match's.
pub(super) struct Scope {
    pub(super) subject: Text,
    pub(super) start: usize,
    /// In a sub-match on `#`: the groups whose latest is the subject.
    pub(super) followed: Option<Version>,
    /// What that sub-match consumed of its earlier subjects.
    pub(super) carried: usize,
}

/// What a choice goes back to.
pub(super) struct Saved {
    latest: Latest,
    // These two change only in a scope that follows `#`. Its subject is the latest text.
    start: usize,
    carried: usize,
}

impl Scope {
    #[cfg_attr(debug_assertions, inline)]
    pub(super) fn on(subject: Text) -> Self {
        Scope { subject, start: 0, followed: None, carried: 0 }
    }
}

impl Run {
    #[cfg_attr(debug_assertions, inline)]
    pub(super) fn new(input: Text, options: &Options) -> Self {
        let nothing = Text::new(TextBuffer::new());
        Run {
            scope: Scope::on(input),
            groups: Groups::none(nothing.clone()),
            nothing,
            memos: Memos::default(),
            stopped_at: 0,
            tracer: Tracer::new(options),
            steps: Steps::new(options),
            error: None,
            jump: None,
        }
    }

    /// Turns an error into a halt, and keeps it for the end of the run.
    #[inline]
    pub(super) fn checked<T>(&mut self, result: Result<T, Error>) -> Result<T, Halt> {
        result.map_err(|error| self.abort(error))
    }

    #[cold]
    #[cfg_attr(debug_assertions, inline)]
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
        Saved {
            start: self.scope.start,
            latest: self.groups.latest.clone(),
            carried: self.scope.carried,
        }
    }

    #[inline]
    pub(super) fn restore(&mut self, saved: &Saved) {
        if self.groups.version() != saved.latest.mark.version {
            self.undo_definitions(saved);
        }
    }

    #[inline]
    fn undo_definitions(&mut self, saved: &Saved) {
        self.groups.go_back_to(&saved.latest);
        if self.scope.followed.is_some() {
            self.turn_to_latest(saved.start, saved.carried);
        }
    }

    /// Makes the latest group's text the subject.
    #[inline]
    pub(super) fn turn_to_latest(&mut self, start: usize, carried: usize) {
        self.scope.subject.assign(&self.groups.latest.text);
        self.scope.followed = Some(self.groups.version());
        self.scope.start = start;
        self.scope.carried = carried;
    }

    /// How much the current match has consumed at `at`, over all its subjects.
    #[inline]
    pub(super) fn consumed(&self, at: usize) -> usize {
        self.scope.carried.wrapping_add(at - self.scope.start)
    }

    /// `≠`.
    #[cfg_attr(debug_assertions, inline)]
    pub fn stop(&mut self, at: usize) -> Outcome {
        self.stopped_at = at;
        Err(Halt::Stop)
    }
}
