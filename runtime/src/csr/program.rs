//! Starting a program, and what becomes of its value.

use super::complete::complete;
use super::heap::Object;
use super::host::{Value, Variables, export, import};
use super::library::print;
use super::run::Run;
use crate::{Error, Options};
use std::io::{BufRead, Write};

/// A compiled program.
pub struct Program {
    /// It may give [`Object::TailCall`].
    pub main: fn(&mut Run<'_>) -> Result<Object, Error>,
    /// How many global variables it has beside [`Run::integers`].
    pub variables: usize,
    /// The names of the first of them, which are those that a host can set.
    pub inputs: &'static [&'static str],
}

impl Program {
    /// Runs it, and prints its value.
    pub fn execute(
        &self,
        input: &mut dyn BufRead,
        output: &mut dyn Write,
        options: &Options,
    ) -> Result<(), Error> {
        let run = Run::new(self.variables, input, output, options);
        self.flushing(run, |value, run| match value {
            Object::Nil => Ok(()),
            value => print(value, "", run).map(drop),
        })
    }

    /// Runs it with the host's variables, and gives its value.
    pub fn evaluate(
        &self,
        variables: &Variables,
        input: &mut dyn BufRead,
        output: &mut dyn Write,
        options: &Options,
    ) -> Result<Value, Error> {
        let mut run = Run::new(self.variables, input, output, options);
        for (variable, name) in run.variables.iter_mut().zip(self.inputs) {
            if let Some(value) = variables.get(name) {
                *variable = import(value, name)?;
            }
        }
        self.flushing(run, |value, run| export(complete(value, run)?))
    }

    /// What was written before an error stays written.
    fn flushing<T>(
        &self,
        mut run: Run<'_>,
        finish: fn(Object, &mut Run<'_>) -> Result<T, Error>,
    ) -> Result<T, Error> {
        let value = (self.main)(&mut run).and_then(|result| result.settle(&mut run));
        let result = value.and_then(|value| finish(value, &mut run));
        let flushed = run.output.flush();
        let result = result?;
        flushed?;
        Ok(result)
    }
}
