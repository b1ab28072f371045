//! Finding the best way through a table of states.

use super::states::{Look, Rounds, State, StateId};
use crate::Error;
use crate::limits::{Buffer, Map, stack};
use crate::matching::{Class, start_before, width};

/// A place in the regex with its counts written out, and in the text.
#[derive(Clone, Copy)]
struct Thread {
    state: StateId,
    /// The round of each counted repetition around the state, as the digits of one number. In
    /// `(x{3}){5}`, the third `x` of the second round is 1 * 3 + 2.
    copy: u32,
    at: usize,
}

/// A way that is still to be tried, at each position from `thread.at` back to `earliest`. So `.*`
/// leaves one of these, and not one for each character.
struct Pending {
    thread: Thread,
    earliest: usize,
}

/// One match, with those of its look-arounds.
struct Search<'a> {
    states: &'static [State],
    text: &'a [u8],
    pending: Buffer<Pending>,
    /// Where each look-around inside another has matched, and where it has not. Without this the
    /// work would multiply with each level.
    known: Map,
}

/// The search through the whole regex, or through the pattern of one look-around.
struct Walk {
    /// The look-around, if it is one's.
    look: Option<Look>,
    /// How many of the pending ways belong to the walks around it.
    outer_ways: usize,
    /// Where each choice has been entered.
    entered: Map,
}

/// The length of the match at the start of `text`.
#[cfg_attr(debug_assertions, inline)]
pub(super) fn match_length(states: &'static [State], text: &[u8]) -> Result<Option<usize>, Error> {
    let mut search = Search { states, text, pending: Buffer::new(), known: Map::default() };
    let start = StateId(states.len() as u32 - 1);
    search.walk(start, 0, None)
}

impl Search<'_> {
    /// Where the best way from `state` and `at` ends.
    #[cfg_attr(debug_assertions, inline)]
    fn walk(
        &mut self,
        state: StateId,
        at: usize,
        look: Option<Look>,
    ) -> Result<Option<usize>, Error> {
        if stack::is_low() {
            return stack::grow(|| self.walk(state, at, look))?;
        }
        let mut walk = Walk { look, outer_ways: self.pending.len(), entered: Map::default() };
        let mut thread = Thread { state, copy: 0, at };
        while !matches!(self.states[thread.state.0 as usize], State::Accept) {
            let onward = self.advance(thread, &mut walk)?;
            match onward.or_else(|| self.take_back(&walk)) {
                Some(next) => thread = next,
                None => return Ok(None),
            }
        }
        self.pending.truncate(walk.outer_ways);
        Ok(Some(thread.at))
    }

    /// The best way on from `thread`, if it has any. The others are left pending.
    #[inline]
    fn advance(&mut self, thread: Thread, walk: &mut Walk) -> Result<Option<Thread>, Error> {
        let to = |state: StateId| Thread { state, ..thread };
        Ok(match self.states[thread.state.0 as usize] {
            State::Accept => Some(thread),
            State::Take { class, next } => {
                let backward = walk.look.is_some_and(Look::is_behind);
                self.cross(class, thread.at, backward).map(|at| Thread { at, ..to(next) })
            }
            State::Choose(_) | State::Counted { .. } if !walk.enter(thread)? => None,
            State::Choose(ways) => {
                for &way in ways.iter().skip(1).rev() {
                    self.postpone(to(way), walk)?;
                }
                ways.first().map(|&way| to(way))
            }
            State::Peek { look, class, next } => {
                let is_there = self.cross(class, thread.at, look.is_behind()).is_some();
                look.holds(is_there).then(|| to(next))
            }
            State::Assert { look, start, next } => {
                let is_there = match walk.look {
                    None => self.walk(start, thread.at, Some(look))?.is_some(),
                    Some(_) => self.matches_within(look, start, thread.at)?,
                };
                look.holds(is_there).then(|| to(next))
            }
            State::Count { rounds, first } => {
                Some(Thread { copy: thread.copy * rounds.copies(), ..to(first) })
            }
            State::Counted { rounds, greedy, again, next } => {
                Some(self.end_round(rounds, greedy, to(again), to(next), walk)?)
            }
        })
    }

    #[cfg_attr(debug_assertions, inline)]
    fn end_round(
        &mut self,
        rounds: Rounds,
        greedy: bool,
        mut again: Thread,
        mut next: Thread,
        walk: &Walk,
    ) -> Result<Thread, Error> {
        let done = again.copy % rounds.copies() + 1;
        // Without a maximum, the last copy repeats.
        if done < rounds.copies() {
            again.copy += 1;
        }
        next.copy /= rounds.copies();
        if done < rounds.least {
            Ok(again)
        } else if Some(done) == rounds.most {
            Ok(next)
        } else if greedy {
            self.postpone(next, walk)?;
            Ok(again)
        } else {
            self.postpone(again, walk)?;
            Ok(next)
        }
    }

    /// Whether the pattern of a look-around that stands inside another matches at `at`.
    #[cfg_attr(debug_assertions, inline)]
    fn matches_within(&mut self, look: Look, start: StateId, at: usize) -> Result<bool, Error> {
        let name = |is_there: bool| [start.0.into(), is_there.into()];
        for is_there in [false, true] {
            if self.known.is_marked(name(is_there), at) {
                return Ok(is_there);
            }
        }
        let is_there = self.walk(start, at, Some(look))?.is_some();
        self.known.mark(name(is_there), at)?;
        Ok(is_there)
    }

    /// The other side of the character next to `at`, if there is one and it is in `class`.
    #[inline(always)]
    fn cross(&self, class: &Class, at: usize, backward: bool) -> Option<usize> {
        let start = if backward { start_before(self.text, at)? } else { at };
        let (is_member, end) = match *self.text.get(start)? {
            byte @ ..0x80 => (class.has_ascii(byte), start + 1),
            _ => (class.has(self.text, start), start + width(self.text, start)),
        };
        is_member.then_some(if backward { start } else { end })
    }

    #[inline]
    fn postpone(&mut self, thread: Thread, walk: &Walk) -> Result<(), Error> {
        let previous = start_before(self.text, thread.at);
        if let Some(Pending { thread: last, .. }) = self.pending[walk.outer_ways..].last_mut()
            && last.state == thread.state
            && last.copy == thread.copy
            && Some(last.at) == previous
        {
            last.at = thread.at;
            return Ok(());
        }
        self.pending.push(Pending { thread, earliest: thread.at })
    }

    /// The way that was postponed last.
    #[inline]
    fn take_back(&mut self, walk: &Walk) -> Option<Thread> {
        let &Pending { thread, earliest } = self.pending[walk.outer_ways..].last()?;
        let last = self.pending.len() - 1;
        match start_before(self.text, thread.at).filter(|&previous| previous >= earliest) {
            Some(previous) => self.pending[last].thread.at = previous,
            None => self.pending.truncate(last),
        }
        Some(thread)
    }
}

impl Walk {
    /// Whether `thread` is the first to get to its choice.
    #[inline]
    fn enter(&mut self, Thread { state, copy, at }: Thread) -> Result<bool, Error> {
        self.entered.mark([state.0.into(), copy.into()], at)
    }
}
