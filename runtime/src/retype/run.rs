//! The state of one run.

use super::order::Counts;
use super::table::{Numbered, Table};
use super::translate::Translation;
use super::{Result, Str, Text};
use crate::limits::{Buffer, Steps, memory, stack};
use crate::{Error, ErrorKind, Options, input, log, output};
use std::cell::{Cell, RefCell};
use std::io::{BufRead, Write};

/// What every function of a program is given.
pub struct Run {
    steps: Cell<Steps>,
    /// How many traced calls are open, if the run is traced.
    trace_depth: Option<Cell<usize>>,
    /// One for each tabulated function.
    tables: RefCell<Numbered<Table>>,
    pub(super) translations: RefCell<Numbered<Translation>>,
    pub(super) counts: RefCell<Counts>,
}

/// Applies `program` to all of the input, and writes the result.
pub fn execute(
    reader: &mut dyn BufRead,
    writer: &mut dyn Write,
    options: &Options,
    program: fn(&Run, Str<'_>) -> Result,
) -> Result<()> {
    let mut bytes = Buffer::new();
    *bytes.within_capacity() = input::read_text(reader)?.into_string().into_bytes();
    memory::charge(bytes.within_capacity().capacity())?;
    let run = Run {
        steps: Cell::new(Steps::new(options)),
        trace_depth: options.trace.then(Cell::default),
        tables: RefCell::default(),
        translations: RefCell::default(),
        counts: RefCell::default(),
    };
    let result = program(&run, Text::adopt(bytes).view())?;
    output::write_all(writer, result.view().bytes())
}

impl Run {
    /// Counts a call or a round.
    #[inline]
    pub fn step(&self) -> Result<()> {
        self.steps(1)
    }

    /// What `count` rounds add if each adds `mark`.
    #[inline]
    pub fn tally(&self, mark: Str<'_>, count: usize) -> Result {
        self.steps(count)?;
        mark.repeat(count)
    }

    #[inline]
    pub(super) fn steps(&self, count: usize) -> Result<()> {
        let mut steps = self.steps.get();
        steps.take_many(count as u64)?;
        self.steps.set(steps);
        Ok(())
    }

    /// Makes a call that may be one of very many open ones.
    #[inline]
    pub fn deep<T>(&self, call: &mut dyn FnMut() -> Result<T>) -> Result<T> {
        if stack::is_low_for_unknown_code() { stack::grow(call)? } else { call() }
    }

    /// The result for `argument` in the table at `index`, which `function` gives if it is not known.
    pub fn table(
        &self,
        index: usize,
        argument: Str<'_>,
        function: &mut dyn FnMut() -> Result,
    ) -> Result {
        if let Some(known) = self.tables.borrow_mut().at(index)?.get(argument) {
            return Ok(known.clone());
        }
        let result = function()?;
        self.tables.borrow_mut().at(index)?.insert(argument, result.view())?;
        Ok(result)
    }

    /// The error for a `value` that is not of the type `expected`.
    #[cold]
    pub fn mismatch(&self, what: &str, value: Str<'_>, expected: &str) -> Error {
        let message = format!("{what} is {}, which is not of the type {expected}", excerpt(value));
        Error::new(ErrorKind::Failed, message)
    }

    /// The error for reaching code that needs a value of the type `[]`.
    #[cold]
    pub fn impossible(&self) -> Result {
        Err(Error::new(ErrorKind::Failed, "a string is of a type that has no values"))
    }

    /// Logs what `\L` says.
    pub fn log(&self, line: &str) {
        log::line(format_args!("{line}"));
    }

    /// Logs a value for `\LV`.
    pub fn log_value(&self, place: &str, value: Str<'_>) {
        log::line(format_args!("{place}: {:?}", String::from_utf8_lossy(value.bytes())));
    }

    /// Traces a call or a round, and its result. An argument that is a function is `None`.
    pub fn traced(
        &self,
        name: &str,
        arguments: &[Option<Str<'_>>],
        call: &dyn Fn() -> Result,
    ) -> Result {
        let Some(depth) = &self.trace_depth else { return call() };
        let indentation = log::indentation(depth.get());
        let shown = |argument: &Option<Str<'_>>| argument.map_or("<function>".into(), excerpt);
        let arguments: Vec<String> = arguments.iter().map(shown).collect();
        log::line(format_args!("{indentation}{name} {}", arguments.join(" ")));
        depth.set(depth.get() + 1);
        let result = call()?;
        depth.set(depth.get() - 1);
        log::line(format_args!("{indentation}= {}", excerpt(result.view())));
        Ok(result)
    }
}

fn excerpt(text: Str<'_>) -> String {
    log::excerpt(simdutf8::basic::from_utf8(text.bytes()).unwrap_or_default())
}
