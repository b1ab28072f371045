//! The state of one run.

use super::attempt::Lookahead;
use super::heap::{Cycles, Object};
use super::host::HostFunction;
use crate::events::Tracer;
use crate::input::LineInput;
use crate::limits::Steps;
use crate::output::Output;
use crate::{Error, Options};
use std::hash::{BuildHasher, RandomState};
use std::io::{BufRead, Write};
use std::rc::Rc;

/// Each run clears them, and further integer variables are only boxed, so the value matters little.
const INTEGERS: usize = 128;

/// Fails to compile, in a constant, unless [`Run::integers`] has the `length` that the transpiler
/// has counted on.
pub const fn require_integers(length: usize) {
    assert!(length == INTEGERS, "esoforge and its runtime differ in their integer variables");
}

/// The state of one run of a program.
pub struct Run<'a> {
    /// Global variables that only ever hold integers. A fixed array needs no bounds check, and the
    /// optimizer sees that nothing else points into it.
    pub integers: [i64; INTEGERS],
    /// The other global variables.
    pub(super) variables: Vec<Object>,
    /// Each long string literal that has been used, or `nil`.
    literals: Vec<Object>,
    /// Those that the variables have been given.
    pub(super) host_functions: Vec<HostFunction>,
    pub(super) lookahead: Lookahead,
    pub(super) cycles: Cycles,
    pub(super) steps: Steps,
    pub(super) input: LineInput<'a>,
    pub(super) output: Output<'a>,
    /// Without a seed, it is made when it is first used.
    random: Option<fastrand::Rng>,
    /// If the run is traced. The open calls share it.
    pub(super) tracer: Option<Rc<Tracer>>,
}

impl<'a> Run<'a> {
    #[cfg_attr(debug_assertions, inline)]
    pub(super) fn new(
        variables: usize,
        input: &'a mut dyn BufRead,
        output: &'a mut dyn Write,
        options: &Options,
    ) -> Self {
        Run {
            integers: [0; _],
            variables: vec![Object::from(0); variables],
            literals: Vec::new(),
            host_functions: Vec::new(),
            lookahead: Lookahead::Allowed,
            cycles: Cycles::new(),
            steps: Steps::new(options),
            input: LineInput::new(input),
            output: Output::new(output, options),
            random: options.seed.map(fastrand::Rng::with_seed),
            tracer: Some(Tracer::new(options)).filter(Tracer::is_on).map(Rc::new),
        }
    }

    #[cfg_attr(debug_assertions, inline)]
    pub(super) fn random(&mut self) -> &mut fastrand::Rng {
        // `Rng::new` would draw on the thread's generator, which is the host's. The keys of a hash
        // map differ for each run, and also where the target has no entropy.
        self.random.get_or_insert_with(|| fastrand::Rng::with_seed(RandomState::new().hash_one(())))
    }

    #[inline]
    pub fn step(&mut self) -> Result<(), Error> {
        self.steps.take()
    }

    /// What a global variable holds, unforced.
    #[inline]
    pub fn variable(&self, variable: usize) -> &Object {
        &self.variables[variable]
    }

    /// The string literal `text`, which is the program's `index`th.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn text(&mut self, index: usize, text: &str) -> Result<Object, Error> {
        Object::short_text(text).map_or_else(|| self.long_literal(index, text), Ok)
    }

    #[cfg_attr(debug_assertions, inline)]
    fn long_literal(&mut self, index: usize, text: &str) -> Result<Object, Error> {
        if self.literals.len() <= index {
            self.literals.resize(index + 1, Object::NIL);
        }
        if self.literals[index].is(&Object::NIL) {
            self.literals[index] = Object::text(text)?;
        }
        Ok(self.literals[index].clone())
    }
}
