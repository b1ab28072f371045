//! Starting a program, and what becomes of its value.

use super::complete::complete;
use super::heap::Object;
use super::host::{Value, Variables, export};
use super::library::print;
use super::run::Run;
use crate::limits::pool::OwnPool;
use crate::place::{Inside, Mark};
use crate::{Error, Options};
use std::io::{BufRead, Write};

/// A compiled program.
pub struct Program {
    /// It may give a thunk, for a call in tail position.
    pub main: fn(&mut Run<'_>) -> Result<Object, Error>,
    /// How many global variables it has beside [`Run::integers`].
    pub variables: usize,
    /// The names of the first of them, which are those that a host can set.
    pub inputs: &'static [&'static str],
}

impl Program {
    /// Runs it, and prints its value.
    #[cfg_attr(debug_assertions, inline)]
    pub fn execute(
        &self,
        input: &mut dyn BufRead,
        output: &mut dyn Write,
        options: &Options,
    ) -> Result<(), Error> {
        self.with_run(input, output, options, |run| {
            let value = (self.main)(run)?.force(run)?;
            if !value.is(&Object::NIL) {
                print(value, Mark::NOWHERE, run)?;
            }
            Ok(())
        })
    }

    /// Runs it with the host's variables, and gives its value.
    #[inline]
    pub fn evaluate(
        &self,
        variables: &Variables,
        input: &mut dyn BufRead,
        output: &mut dyn Write,
        options: &Options,
    ) -> Result<Value, Error> {
        self.with_run(input, output, options, |run| {
            for (index, name) in self.inputs.iter().enumerate() {
                if let Some(object) = variables.import(name, run)? {
                    run.variables[index] = object;
                }
            }
            let value = (self.main)(run)?.force(run)?;
            export(complete(value, run)?, &mut 0)
        })
    }

    /// What was written before an error stays written.
    fn with_run<T>(
        &self,
        input: &mut dyn BufRead,
        output: &mut dyn Write,
        options: &Options,
        work: impl FnOnce(&mut Run<'_>) -> Result<T, Error>,
    ) -> Result<T, Error> {
        // SAFETY: a run has no object of another.
        let pool = unsafe { OwnPool::open() };
        let mut run = Run::new(self.variables, input, output, options);
        let result = work(&mut run).inside("the main program");
        let flushed = run.output.flush();
        drop(run);
        // So each test of a program tests the counts too.
        if cfg!(debug_assertions) && !pool.is_unused() {
            return Err(Error::bug("a run frees all its values"));
        }
        let result = result?;
        flushed?;
        Ok(result)
    }
}
