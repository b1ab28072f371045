//! The state of one run.

use super::table::{Key, Numbered, Table};
use super::translate::{Direction, Function, Translation};
use super::{Result, Str, Text};
use crate::events::Tracer;
use crate::limits::{Buffer, Map, Steps, memory, stack};
use crate::place::{Inside, Mark};
use crate::{Error, ErrorKind, Options, input, log, output};
use std::cell::{Cell, RefCell};
use std::io::{BufRead, Write};

/// What every function of a program is given.
pub struct Run {
    steps: Cell<Steps>,
    pub(super) tracer: Tracer,
    /// One for each tabulated function.
    tables: RefCell<Numbered<Table>>,
    /// One for each loop over characters that keeps its table.
    translations: RefCell<Numbered<Translation>>,
    /// What type colons have counted so far.
    pub(super) counts: RefCell<Map>,
    /// Some of the values that they have given.
    pub(super) values: RefCell<Table>,
}

/// Applies `program` to all of the input, and writes the result.
#[cfg_attr(debug_assertions, inline)]
pub fn execute(
    reader: &mut dyn BufRead,
    writer: &mut dyn Write,
    options: &Options,
    program: fn(&Run, Str<'_>) -> Result,
) -> Result<()> {
    let mut bytes = Buffer::new();
    *bytes.within_capacity() = input::read_text(reader)?.into_string().into_bytes();
    memory::charge(bytes.within_capacity().capacity())?;
    let run = Run::new(options);
    let result = program(&run, Text::adopt(bytes).view()).inside("the main program")?;
    output::write_all(writer, result.view().bytes())
}

impl Run {
    #[cfg_attr(debug_assertions, inline)]
    pub(super) fn new(options: &Options) -> Self {
        Run {
            steps: Cell::new(Steps::new(options)),
            tracer: Tracer::new(options),
            tables: RefCell::default(),
            translations: RefCell::default(),
            counts: RefCell::default(),
            values: RefCell::default(),
        }
    }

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
    fn steps(&self, count: usize) -> Result<()> {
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
    #[cfg_attr(debug_assertions, inline)]
    pub fn table(
        &self,
        index: usize,
        argument: Str<'_>,
        function: &mut dyn FnMut() -> Result,
    ) -> Result {
        let key = Key::of_text(argument);
        if let Some(known) = self.tables.borrow_mut().at(index)?.get(key) {
            return Ok(known.clone());
        }
        let result = function()?;
        self.tables.borrow_mut().at(index)?.insert(key, result.view())?;
        Ok(result)
    }

    /// The results of `function` for each character of `text`, joined. A function that captures
    /// nothing has a number, under which its results are `kept` for the next time.
    #[cfg_attr(debug_assertions, inline)]
    pub fn translate(
        &self,
        text: Str<'_>,
        direction: Direction,
        kept: Option<usize>,
        function: Function<'_>,
    ) -> Result {
        self.steps(text.characters())?;
        let mut translation = Translation::default();
        // It is moved out and back, since `function` may have loops that use other translations.
        if let Some(index) = kept {
            std::mem::swap(&mut translation, self.translations.borrow_mut().at(index)?);
        }
        let result = translation.apply(text, direction, function)?;
        if let Some(index) = kept {
            *self.translations.borrow_mut().at(index)? = translation;
        }
        Ok(result)
    }

    /// The error for a `value` that is not of the type `expected`.
    #[cold]
    #[cfg_attr(debug_assertions, inline)]
    pub fn mismatch(&self, mark: &Mark, what: &str, value: Str<'_>, expected: &str) -> Error {
        match excerpt(value) {
            Ok(shown) => mark.error(
                ErrorKind::Failed,
                format_args!("{what} is {shown}, which is not of the type {expected}"),
            ),
            Err(bug) => bug,
        }
    }

    /// The error for reaching code that needs a value of the type `[]`.
    #[cold]
    #[cfg_attr(debug_assertions, inline)]
    pub fn impossible(&self) -> Result {
        Err(Error::bug("no string is of a type that has no values"))
    }

    /// Logs what `\L` says.
    #[cfg_attr(debug_assertions, inline)]
    pub fn log(&self, line: &str) {
        log::line(format_args!("{line}"));
    }

    /// Logs a value for `\LV`.
    #[cfg_attr(debug_assertions, inline)]
    pub fn log_value(&self, place: &str, value: Str<'_>) -> Result<()> {
        log::line(format_args!("{place}: {:?}", utf8(value)?));
        Ok(())
    }
}

#[cfg_attr(debug_assertions, inline)]
fn excerpt(text: Str<'_>) -> Result<String> {
    Ok(log::excerpt(utf8(text)?))
}

#[cfg_attr(debug_assertions, inline)]
fn utf8(text: Str<'_>) -> Result<&str> {
    simdutf8::basic::from_utf8(text.bytes()).map_err(|_| Error::bug("a string is UTF-8"))
}
