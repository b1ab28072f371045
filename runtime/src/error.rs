use crate::place::Snippet;
use std::{fmt, io};

/// Why a run ended without a result.
///
/// The format `{:#}` adds where in the program that was: the marked line of a CSR or RE-type failure,
/// or the function or rule that reached a limit. So does `Debug`.
///
/// ```
/// use esoforge_runtime::{Error, ErrorKind};
///
/// fn is_limit(error: &Error) -> bool {
///     matches!(error.kind(), ErrorKind::StepLimit | ErrorKind::MemoryLimit)
/// }
/// ```
// Boxed, so that a `Result` of a machine word still travels in registers.
pub struct Error(Box<Details>);

struct Details {
    kind: ErrorKind,
    message: Box<dyn fmt::Display + Send + Sync>,
    position: Option<Position>,
    cause: Option<Cause>,
    place: Option<Place>,
}

/// Where in its program a run has ended.
enum Place {
    /// A line of the source with a marker under it.
    Marked(Snippet<'static>),
    /// The name and the line of the function that reached a limit.
    Function(&'static str),
    /// The line and the text of the rule that did.
    Rule(&'static str),
}

impl Details {
    #[cold]
    #[inline(never)]
    fn name_function(&mut self, function: &'static str) {
        if self.is_limit_without_place() && !function.is_empty() {
            self.place = Some(Place::Function(function));
        }
    }

    fn is_limit_without_place(&self) -> bool {
        self.place.is_none() && matches!(self.kind, ErrorKind::StepLimit | ErrorKind::MemoryLimit)
    }
}

/// An error of the system's or of the host's.
pub(crate) type Cause = Box<dyn std::error::Error + Send + Sync>;

/// The kinds of [`Error`].
#[derive(Clone, Copy, Debug, Eq, Hash, PartialEq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The program failed: a division by zero, say, or a string outside its type.
    Failed,
    /// A Redivider parser failed softly: it did not recognize the start of its input.
    SoftFailure,
    /// A Redivider parser failed hard: it had committed itself, and could not go on.
    HardFailure,
    /// The [`Options`](crate::Options) ask for something that this program does not have.
    Usage,
    /// The input or the output is not the text that it has to be.
    Encoding,
    /// Reading the input or writing the output failed. The error's source says why.
    Io,
    /// The run reached [`Options::max_steps`](crate::Options::max_steps).
    StepLimit,
    /// The run reached [`Options::max_memory`](crate::Options::max_memory), or the depth limit of a
    /// target that cannot switch stacks, or the system has no more memory to give.
    MemoryLimit,
    /// Something that the compiler had proved about the program did not hold. That is a bug in
    /// esoforge, and the run ended so as not to give a wrong result.
    Bug,
}

/// A place in a program's input.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
#[non_exhaustive]
pub struct Position {
    /// Bytes from the start.
    pub offset: usize,
    /// The line, from 1.
    pub line: usize,
    /// The character in the line, from 1.
    pub column: usize,
}

impl Position {
    pub(crate) fn of(text: &str, offset: usize) -> Self {
        let before = &text[..offset];
        let line_start = before.rfind('\n').map_or(0, |newline| newline + 1);
        let line = 1 + memchr::memchr_iter(b'\n', before.as_bytes()).count();
        Position { offset, line, column: 1 + before[line_start..].chars().count() }
    }
}

impl Error {
    #[cold]
    pub(crate) fn new(kind: ErrorKind, message: impl Into<String>) -> Self {
        Error::showing(kind, Box::new(message.into()))
    }

    /// An error whose message is put into words only if somebody shows it.
    pub(crate) fn showing(kind: ErrorKind, message: Box<dyn fmt::Display + Send + Sync>) -> Self {
        Error(Box::new(Details { kind, message, position: None, cause: None, place: None }))
    }

    /// The error for a run in which it is not true that `invariant`, as in "this is an integer".
    #[cold]
    pub(crate) fn bug(invariant: &str) -> Self {
        let message =
            format!("esoforge has a bug, which this run sets off: it expected that {invariant}");
        Error::new(ErrorKind::Bug, message)
    }

    pub(crate) fn at(mut self, position: Position) -> Self {
        self.0.position = Some(position);
        self
    }

    pub(crate) fn caused_by(mut self, cause: Cause) -> Self {
        self.0.cause = Some(cause);
        self
    }

    /// Says where a limit was reached, unless that is known already. An empty text says nothing.
    // Only the box is passed on, so that the caller's `Result` can stay in registers.
    #[inline]
    pub(crate) fn name_function(&mut self, function: &'static str) {
        self.0.name_function(function);
    }

    /// The same for a rule of grammar, given as its place and its text.
    #[cold]
    #[cfg_attr(debug_assertions, inline)]
    pub(crate) fn in_rule(mut self, rule: &'static str) -> Self {
        if self.0.is_limit_without_place() {
            self.0.place = Some(Place::Rule(rule));
        }
        self
    }

    #[cfg_attr(debug_assertions, inline)]
    pub(crate) fn marking(mut self, snippet: Snippet<'static>) -> Self {
        self.0.place = Some(Place::Marked(snippet));
        self
    }

    /// The part of the program that it blames, if it does.
    #[cfg_attr(debug_assertions, inline)]
    pub(crate) fn marked(&self) -> Option<&Snippet<'static>> {
        if let Some(Place::Marked(snippet)) = &self.0.place { Some(snippet) } else { None }
    }

    /// `action` completes "cannot ...".
    #[cold]
    pub(crate) fn io(action: &str, cause: io::Error) -> Self {
        match cause.downcast::<OwnError>() {
            Ok(OwnError(error)) => error,
            Err(cause) => {
                let message = format!("cannot {action}: {cause}");
                Error::new(ErrorKind::Io, message).caused_by(Box::new(cause))
            }
        }
    }

    /// For a reader or a writer of ours. [`Self::io`] gives the error back as it was.
    #[cold]
    pub(crate) fn into_io(self) -> io::Error {
        io::Error::other(OwnError(self))
    }

    /// What kind of error this is.
    pub fn kind(&self) -> ErrorKind {
        self.0.kind
    }

    /// Where in the input a Redivider parser failed.
    pub fn position(&self) -> Option<Position> {
        self.0.position
    }

    pub(crate) fn is_closed_pipe(&self) -> bool {
        let cause = self.0.cause.as_ref().and_then(|cause| cause.downcast_ref::<io::Error>());
        cause.is_some_and(|cause| cause.kind() == io::ErrorKind::BrokenPipe)
    }
}

impl fmt::Display for Error {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{}", self.0.message)?;
        match self.0.place.as_ref().filter(|_| formatter.alternate()) {
            Some(Place::Marked(snippet)) => write!(formatter, "\n{snippet}"),
            Some(Place::Function(function)) => write!(formatter, "\n  = in {function}"),
            Some(Place::Rule(rule)) => write!(formatter, "\n  = in the rule at {rule}"),
            None => Ok(()),
        }
    }
}

// `unwrap`, and `?` in `main`, print this form, so it has to read well too.
impl fmt::Debug for Error {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{:?}: {self:#}", self.0.kind)
    }
}

impl std::error::Error for Error {
    fn source(&self) -> Option<&(dyn std::error::Error + 'static)> {
        self.0.cause.as_ref().map(|cause| &**cause as _)
    }
}

/// An error of the current run inside an `io::Error`. A bare [`Error`] there is another run's, which
/// a host's reader or writer has passed on.
#[derive(Debug)]
struct OwnError(Error);

impl fmt::Display for OwnError {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(formatter)
    }
}

impl std::error::Error for OwnError {}
