//! The loop for parsers that end in calls of each other, or of themselves on another input.

use super::detour::Outer;
use super::view::View;
use super::{Outcome, Run, Stop, Text};

/// How one round of the loop ends.
pub enum Next<C> {
    /// In success, at this position.
    Done(usize),
    /// In a call, at this position.
    Call(usize, C),
}

/// What the callers that the loop has replaced still had to do.
pub struct Tail<'i> {
    /// The site of the latest call that may not fail softly.
    pub committed: Option<u32>,
    /// What the first `p[q]` left, and where its `q` ended.
    outer: Option<(Outer<'i>, usize)>,
}

impl<'i> Tail<'i> {
    /// [`Run::enter`] for a detour that lasts until the loop ends. `input` was made from `start..end`.
    #[inline]
    pub fn enter(
        &mut self,
        run: &mut Run<'i>,
        input: Text<'i>,
        start: usize,
        end: usize,
    ) -> View<'i> {
        let (input, outer) = run.enter(input, start);
        self.outer.get_or_insert((outer, end));
        input
    }
}

/// Gives `call` to `round`, and then each call that a round ends in.
#[inline]
pub fn trampoline<'i, C>(
    run: &mut Run<'i>,
    text: &[u8],
    mut at: usize,
    mut call: C,
    mut round: impl FnMut(&mut Run<'i>, &[u8], usize, &mut Tail<'i>, C) -> Result<Next<C>, Stop>,
) -> Outcome {
    let mut tail = Tail { committed: None, outer: None };
    loop {
        let redirected = tail.outer.is_some().then(|| run.input.clone());
        match round(run, redirected.as_deref().unwrap_or(text), at, &mut tail, call) {
            Ok(Next::Call(position, next)) => (at, call) = (position, next),
            Ok(Next::Done(end)) => {
                let Some((outer, end)) = tail.outer else { return Ok(end) };
                run.leave(outer);
                return Ok(end);
            }
            Err(Stop::Soft) => return Err(run.give_up(tail.committed, at)),
            Err(stop) => return Err(stop),
        }
    }
}
