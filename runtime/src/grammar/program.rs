//! What generated code tells the runtime about a program.

use super::block::{Landmark, Test};
use super::cell::Cell;
use super::machine::Machine;
use super::{Advance, Cursor, Jump, Sequence, Step};
use crate::{Error, Options};
use std::io::{BufRead, Write};

/// A compiled program, whose symbols are of the type `C`.
pub struct Program<C: 'static> {
    /// The code of the first name. Every smaller one is a literal.
    pub first_name: usize,
    /// The names, in the order of their codes.
    pub names: &'static [&'static str],
    /// The initial sequence.
    pub start: &'static [C],
    /// The rules, in written order.
    pub rules: &'static [Rule<C>],
    /// The direct jumps between rules, if there are any.
    pub chain: Option<Chain<C>>,
    /// The place and the text of each rule, if it was compiled for tracing.
    pub sources: &'static [&'static str],
}

/// One rule.
pub struct Rule<C: 'static> {
    /// Replaces its matches.
    pub apply: fn(&mut Step<'_, '_, C>) -> Result<(), Error>,
    /// Where a match can start. For a fixed form, where one does.
    pub starts: Test<C>,
    /// What to look for while [`Self::starts`] finds nothing.
    pub landmark: Landmark<C>,
    /// What a match looks like.
    pub form: Form<C>,
    /// Counted symbols that every match holds.
    pub needs: &'static [C],
    /// One bit for each rule that a step of this one can give a match. `None` is all of them.
    pub wakes: Option<&'static [u64]>,
}

/// What the matches of a rule look like.
pub enum Form<C: 'static> {
    /// So many symbols, all of which [`Rule::starts`] tests.
    Fixed(usize),
    /// Anything else.
    Varying(Automaton<C>),
}

/// The matching code of a pattern with choices or repetitions.
pub struct Automaton<C: 'static> {
    /// Its states. The first is 0.
    pub advance: Advance<C>,
    /// How many states remember the positions where they have been.
    pub rows: usize,
    /// How many captures the replacement uses.
    pub captures: usize,
    /// How far a match can extend.
    pub reach: Reach<C>,
}

/// How far from a change a new match can extend.
#[derive(Clone, Copy)]
pub enum Reach<C> {
    /// A match has at most so many symbols.
    Bounded(usize),
    /// As far as the symbols pass this test.
    Over(Test<C>),
}

/// Code that goes straight from one step to the next, while the whole sequence has a single match.
pub struct Chain<C: 'static> {
    /// In the order of their rules. A rule has all of its shapes here, or none.
    pub shapes: &'static [Shape<C>],
    /// Takes steps, starting with that of the given shape.
    pub follow: fn(&mut Cursor<'_, '_, C>, usize) -> Result<Jump, Error>,
}

/// One way for a rule to match that has no choices left.
pub struct Shape<C> {
    /// The index of the rule.
    pub rule: usize,
    /// How many symbols it matches.
    pub length: usize,
    /// Where it matches.
    pub starts: Test<C>,
}

/// A function that is not generic is compiled with this crate, once, and not after each edit of a
/// program. `inline` undoes that where it would be wasted.
macro_rules! rewrite {
    ($cell:ty, $inlining:meta) => {
        impl Program<$cell> {
            /// Applies the rules until none matches, and gives the final sequence.
            #[$inlining]
            pub fn rewrite(
                &'static self,
                input: &mut dyn BufRead,
                output: &mut dyn Write,
                options: &Options,
            ) -> Result<Sequence, Error> {
                self.run(input, output, options)
            }
        }
    };
}

rewrite!(u8, cfg_attr(debug_assertions, inline));
rewrite!(u16, cfg_attr(debug_assertions, inline));
rewrite!(u32, inline);

impl<C: Cell> Program<C> {
    fn run(
        &'static self,
        input: &mut dyn BufRead,
        output: &mut dyn Write,
        options: &Options,
    ) -> Result<Sequence, Error> {
        let mut machine = Machine::new(self, input, output, options)?;
        let outcome = machine.run();
        let flushed = machine.effects.output.flush();
        let sequence = self.sequence(machine.store.into_vec());
        if options.dump {
            sequence.dump();
        }
        outcome.and(flushed).map(|()| sequence)
    }

    pub(super) fn sequence(&self, cells: Vec<C>) -> Sequence {
        Sequence::new(C::into_codes(cells), self.first_name, self.names)
    }
}

impl<C: Cell> Form<C> {
    pub(super) fn reach(&self) -> Reach<C> {
        match self {
            Form::Fixed(length) => Reach::Bounded(*length),
            Form::Varying(automaton) => automaton.reach,
        }
    }
}
