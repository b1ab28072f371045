//! Calls, choices and repetitions.
//!
//! Generated code comes in as `&dyn Fn`, never as a type parameter: rustc gives up on a chain of
//! calls that passes one generic function 128 times. The small functions here are inlined, which makes
//! their calls direct again.

use super::run::{Function, Halt, Next, Outcome, Pattern, Run, Saved, Work};
use crate::limits::{Buffer, memory, stack};
use crate::matching::is_boundary;

/// What a jump counts against the memory limit until its loop ends: the least that a call takes. So
/// endless recursion ends at that limit, whether or not the compiler has made a loop of it.
const JUMP_CHARGE: usize = 16;

impl Run {
    /// Runs the `body` of the function `name`.
    #[inline]
    pub fn call(&mut self, name: &'static str, body: Work<'_, usize>) -> Outcome {
        let outcome = self.nest(body);
        // With nothing to do after the body, rustc could make `[f ~ ø @f]` a loop that no limit ends.
        if let Some(error) = &mut self.error {
            error.name_function(name);
        }
        outcome
    }

    /// Runs a `body` that has no name.
    #[inline(always)]
    pub fn nest(&mut self, body: Work<'_, usize>) -> Outcome {
        self.step()?;
        if stack::is_low() { self.on_more_stack(body) } else { body(self) }
    }

    /// Calls the `function` `name`, which has jumps, and then each function that is jumped to.
    #[cfg_attr(debug_assertions, inline)]
    pub fn trampoline(&mut self, at: usize, name: &'static str, function: Function) -> Outcome {
        self.call(name, &|run| {
            let mut charged = 0;
            let mut outcome = function(run, at);
            while let Some((function, at)) = run.jump.take() {
                run.step()?;
                run.checked(memory::charge(JUMP_CHARGE))?;
                charged += JUMP_CHARGE;
                outcome = function(run, at);
            }
            memory::release(charged);
            outcome
        })
    }

    /// Has the trampoline call `function` in the place of the current one.
    #[inline]
    pub fn jump(&mut self, at: usize, function: Function) -> Outcome {
        self.jump = Some((function, at));
        Err(Halt::Jump)
    }

    /// Goes on with the rest of the match.
    #[inline]
    pub fn resume(&mut self, at: usize, next: Next<'_>) -> Outcome {
        if stack::is_low() { self.on_more_stack(&|run| next(run, at)) } else { next(self, at) }
    }

    /// Matches a function's argument.
    #[cfg_attr(debug_assertions, inline)]
    pub fn argument(&mut self, at: usize, argument: Pattern<'_>, next: Next<'_>) -> Outcome {
        self.nest(&|run| argument(run, at, next))
    }

    #[cold]
    #[inline(never)]
    fn on_more_stack(&mut self, body: Work<'_, usize>) -> Outcome {
        let grown = stack::grow(|| body(self));
        self.checked(grown)?
    }

    /// Tries one option of several. If it fails, its definitions are undone.
    #[inline]
    pub fn attempt(&mut self, option: Work<'_, usize>) -> Result<Option<usize>, Halt> {
        self.step()?;
        let saved = self.save();
        let outcome = option(self);
        self.settle(&saved, outcome)
    }

    /// The end of a try, or `None` with its definitions undone.
    // It is called after the try and not around it, so that deep recursion has fewer frames.
    #[inline]
    pub(super) fn settle(
        &mut self,
        saved: &Saved,
        outcome: Outcome,
    ) -> Result<Option<usize>, Halt> {
        if outcome != Err(Halt::Fail) {
            return outcome.map(Some);
        }
        self.restore(saved);
        Ok(None)
    }

    /// Goes on from each of `ends` in turn, until the rest of the match succeeds.
    pub(super) fn each_end(
        &mut self,
        mut ends: impl FnMut(&mut Run) -> Outcome,
        next: Next<'_>,
    ) -> Outcome {
        let saved = self.save();
        loop {
            let end = ends(self)?;
            self.step()?;
            let outcome = self.resume(end, next);
            if let Some(end) = self.settle(&saved, outcome)? {
                return Ok(end);
            }
        }
    }

    /// Goes on from each place between `least` and `most`, the last first. `wanted` is the byte that
    /// the rest of the match starts with, if that is known.
    #[cfg_attr(debug_assertions, inline)]
    pub fn give_back(
        &mut self,
        least: usize,
        most: usize,
        wanted: Option<u8>,
        next: Next<'_>,
    ) -> Outcome {
        let Some(wanted) = wanted else { return self.each_place(least, most, |_| true, next) };
        let mut end = self.scope.subject.len().min(most + 1);
        let places = |run: &mut Run| {
            let left = run.scope.subject.bytes().get(least..end).ok_or(Halt::Fail)?;
            end = least + memchr::memrchr(wanted, left).ok_or(Halt::Fail)?;
            Ok(end)
        };
        self.each_end(places, next)
    }

    /// Goes on from each `allowed` place between `least` and `most`, the last first.
    pub(super) fn each_place(
        &mut self,
        least: usize,
        most: usize,
        allowed: impl Fn(usize) -> bool,
        next: Next<'_>,
    ) -> Outcome {
        let mut places = (least..most + 1).rev();
        let ends = |run: &mut Run| {
            let text = run.scope.subject.bytes();
            places.find(|&end| is_boundary(text, end) && allowed(end)).ok_or(Halt::Fail)
        };
        self.each_end(ends, next)
    }

    /// `*`, where no round ever has to be taken back.
    #[inline]
    pub fn possessive(&mut self, mut at: usize, round: Next<'_>) -> Outcome {
        loop {
            self.step()?;
            let saved = self.save();
            let outcome = round(self, at);
            let Some(end) = self.settle(&saved, outcome)? else { return Ok(at) };
            at = end;
        }
    }

    /// `*`, where a round matches in one way and defines nothing, so its end is all there is to keep.
    #[cfg_attr(debug_assertions, inline)]
    pub fn rounds(&mut self, mut at: usize, round: Next<'_>, next: Next<'_>) -> Outcome {
        let mut ends = Buffer::new();
        loop {
            let pushed = ends.push(at);
            self.checked(pushed)?;
            match self.attempt(&|run| round(run, at))? {
                Some(end) if end > at => at = end,
                _ => return self.each_end(|_| ends.pop().ok_or(Halt::Fail), next),
            }
        }
    }

    /// `*`, in general.
    #[cfg_attr(debug_assertions, inline)]
    pub fn repeat(&mut self, at: usize, round: Pattern<'_>, next: Next<'_>) -> Outcome {
        self.step()?;
        let saved = self.save();
        let before = self.consumed(at);
        let outcome = round(self, at, &|run, end| {
            if run.consumed(end) == before { Err(Halt::Fail) } else { run.repeat(end, round, next) }
        });
        if outcome != Err(Halt::Fail) {
            return outcome;
        }
        self.restore(&saved);
        self.resume(at, next)
    }

    /// A `round` that matches in one way, if that consumes something.
    #[cfg_attr(debug_assertions, inline)]
    pub fn advancing(&mut self, at: usize, round: Next<'_>) -> Outcome {
        let before = self.consumed(at);
        let end = round(self, at)?;
        if self.consumed(end) == before { Err(Halt::Fail) } else { Ok(end) }
    }

    /// The first way of `round` that consumes something.
    #[cfg_attr(debug_assertions, inline)]
    pub fn consuming(&mut self, at: usize, round: Pattern<'_>) -> Outcome {
        let before = self.consumed(at);
        round(self, at, &|run, end| {
            if run.consumed(end) == before { Err(Halt::Fail) } else { Ok(end) }
        })
    }
}
