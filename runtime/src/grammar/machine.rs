//! One run of a program: whose turn it is, and where that rule has to look.

use super::block::{Block, LANES, LONGEST_SHAPE, first_lanes};
use super::cell::Cell;
use super::chain::Patience;
use super::matcher::Scratch;
use super::sites::{Edit, Sites};
use super::store::Store;
use super::{Program, Reach, Rule, Step};
use crate::input::ByteInput;
use crate::limits::{Buffer, Steps};
use crate::output::Output;
use crate::{Error, Options};
use std::io::{BufRead, Write};
use std::ops::Range;

pub(super) struct Machine<'io, C: 'static> {
    pub(super) program: &'static Program<C>,
    pub(super) store: Store<C>,
    pub(super) sites: Sites,
    pub(super) effects: Effects<'io>,
    pub(super) steps: Steps,
    pub(super) trace: bool,
    /// One bit for each rule that may have a match.
    pub(super) awake: Vec<u64>,
    /// The rule that is next in this pass.
    pub(super) turn: usize,
    pub(super) patience: Patience,
    /// The stretches that the current step searches.
    pub(super) windows: Buffer<Range<usize>>,
    /// What it replaces, and all the new symbols, one edit after the other.
    pub(super) edits: Buffer<Edit>,
    pub(super) new_symbols: Buffer<C>,
    pub(super) scratch: Scratch<C>,
}

/// A stretch of the sequence with no gap in it.
pub(super) struct Focus {
    pub(super) window: Range<usize>,
    pub(super) cell: usize,
}

/// What a step changes beside the sequence.
pub(super) struct Effects<'io> {
    pub(super) input: ByteInput<'io>,
    pub(super) output: Output<'io>,
    /// For each symbol that a rule needs, at least as many as the sequence holds.
    counts: Vec<u64>,
}

impl Effects<'_> {
    #[inline]
    pub(super) fn read<C: Cell>(&mut self) -> Result<Option<C>, Error> {
        Ok(self.input.read(&mut self.output)?.map(C::from))
    }

    #[inline]
    pub(super) fn count<C: Cell>(&mut self, symbol: C, change: i64) {
        let count = &mut self.counts[symbol.index()];
        *count = count.saturating_add_signed(change);
    }

    #[inline]
    pub(super) fn lacks_any<C: Cell>(&self, symbols: &[C]) -> bool {
        symbols.iter().any(|symbol| self.counts[symbol.index()] == 0)
    }
}

impl<'io, C: Cell> Machine<'io, C> {
    pub(super) fn new(
        program: &'static Program<C>,
        input: &'io mut dyn BufRead,
        output: &'io mut dyn Write,
        options: &Options,
    ) -> Result<Self, Error> {
        let counts = vec![0; program.first_name + program.names.len()];
        let (input, output) = (ByteInput::new(input), Output::new(output, options));
        Ok(Machine {
            program,
            store: Store::new(program.start)?,
            sites: Sites::default(),
            effects: Effects { input, output, counts },
            steps: Steps::new(options),
            trace: options.trace,
            awake: vec![0; program.rules.len().div_ceil(64)],
            turn: 0,
            patience: Patience::default(),
            windows: Buffer::new(),
            edits: Buffer::new(),
            new_symbols: Buffer::new(),
            scratch: Scratch::new(),
        })
    }

    pub(super) fn run(&mut self) -> Result<(), Error> {
        self.sites.reset(0..self.store.len())?;
        self.wake(None);
        let mut passes = usize::MAX;
        while self.next_awake(0).is_some() {
            // So seldom that it adds little to each pass.
            if passes > self.store.len() + self.effects.counts.len() {
                self.recount();
                passes = 0;
            }
            self.pass()?;
            passes += 1;
        }
        Ok(())
    }

    fn pass(&mut self) -> Result<(), Error> {
        self.turn = 0;
        self.sites.start_pass();
        if let Some(chain) = &self.program.chain {
            self.try_chain(chain)?;
        }
        let mut focus = self.focus();
        while let Some(index) = self.next_awake(self.turn) {
            self.awake[index / 64] &= !(1 << (index % 64));
            self.turn = index + 1;
            let rule = &self.program.rules[index];
            if !self.effects.lacks_any(rule.needs) && !self.is_ruled_out(rule, focus.as_ref()) {
                self.apply(rule)?;
                focus = self.focus();
            }
        }
        Ok(())
    }

    #[inline(never)]
    fn apply(&mut self, rule: &'static Rule<C>) -> Result<(), Error> {
        self.find_windows(rule)?;
        let mut step = Step::new(self, rule);
        (rule.apply)(&mut step)?;
        step.finish()
    }

    /// Corrects the counts that have become too high.
    #[cold]
    fn recount(&mut self) {
        self.effects.counts.fill(0);
        let mut position = 0;
        while let symbols @ [_, ..] = self.store.segment_from(position) {
            symbols.iter().for_each(|symbol| self.effects.counts[symbol.index()] += 1);
            position += symbols.len();
        }
    }

    /// All that a shape could match, if the recent changes are so close that one block covers it.
    #[inline]
    pub(super) fn focus(&mut self) -> Option<Focus> {
        let [site] = self.sites.recent() else { return None };
        let start = site.start.saturating_sub(LONGEST_SHAPE - 1);
        let window = start..self.store.len().min(site.end + LONGEST_SHAPE - 1);
        (window.len() <= LANES).then(|| Focus { cell: self.store.join(&window), window })
    }

    /// Most turns end here, with one test.
    #[inline]
    fn is_ruled_out(&self, rule: &Rule<C>, focus: Option<&Focus>) -> bool {
        let Some(Focus { window, cell }) = focus else { return false };
        let test = match rule.form.reach() {
            Reach::Bounded(..=LONGEST_SHAPE) => rule.starts,
            Reach::Bounded(_) => return false,
            Reach::Over(alphabet) => alphabet,
        };
        test(Block::at(&self.store.cells, *cell)) & first_lanes(window.len()) == 0
    }

    pub(super) fn wake(&mut self, rules: Option<&[u64]>) {
        match rules {
            Some(rules) => self.awake.iter_mut().zip(rules).for_each(|(word, more)| *word |= more),
            None => self.awake.fill(u64::MAX),
        }
    }

    #[inline]
    pub(super) fn next_awake(&self, from: usize) -> Option<usize> {
        let mut index = from / 64;
        let mut word = self.awake.get(index)? & (u64::MAX << (from % 64));
        while word == 0 {
            index += 1;
            word = *self.awake.get(index)?;
        }
        Some(64 * index + word.trailing_zeros() as usize)
            .filter(|&at| at < self.program.rules.len())
    }

    /// Widens each site by what a match of `rule` can cover. No match spans two windows.
    fn find_windows(&mut self, rule: &Rule<C>) -> Result<(), Error> {
        self.windows.clear();
        let mut covered = 0;
        for site in self.sites.recent() {
            let window = match rule.form.reach() {
                Reach::Bounded(length) => {
                    let end = self.store.len().min(site.end + length - 1);
                    site.start.saturating_sub(length - 1)..end
                }
                Reach::Over(test) => {
                    let end = self.store.run_end(site.end.max(covered), test);
                    self.store.run_start(site.start, covered, test)..end
                }
            };
            match self.windows.last_mut() {
                Some(last) if window.start <= covered => last.end = window.end,
                _ => self.windows.push(window.clone())?,
            }
            covered = window.end;
        }
        Ok(())
    }
}
