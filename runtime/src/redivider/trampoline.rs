//! The loop for parsers that end in calls of each other, or of themselves on another input.

use super::detour::Outer;
use super::failure::SiteId;
use super::outcome::{Outcome, Stop};
use super::run::Run;
use super::text::Text;
use super::view::View;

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
    pub committed: Option<SiteId>,
    /// The later ones are in its `p`, so the loop's end returns from this one alone.
    first_detour: Option<Detour<'i>>,
}

/// A `p[q]` whose `p` has ended in a jump.
struct Detour<'i> {
    outer: Outer<'i>,
    /// Where `q` ended.
    end: usize,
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
        self.first_detour.get_or_insert(Detour { outer, end });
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
    let mut tail = Tail { committed: None, first_detour: None };
    loop {
        let redirected = tail.first_detour.is_some().then(|| run.input.clone());
        let text = redirected.as_deref().unwrap_or(text);
        match round(run, text, at, &mut tail, call) {
            Ok(Next::Call(position, next)) => {
                at = position;
                call = next;
            }
            Ok(Next::Done(end)) => {
                let Some(detour) = tail.first_detour else { return Ok(end) };
                run.leave(detour.outer);
                return Ok(detour.end);
            }
            Err(Stop::Soft) => return Err(run.give_up(tail.committed, at)),
            Err(stop) => return Err(stop),
        }
    }
}
