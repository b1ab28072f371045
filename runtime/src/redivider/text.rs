//! Results, variables and arguments.

use super::outcome::Stop;
use super::run::Run;
use super::view::View;
use crate::Error;
use crate::limits::Buffer;

/// A short piece is copied as a block of this size and then cut back, which needs no call to
/// `memcpy` and no branch on its length. It is two vector moves, and longer than most tokens.
const BLOCK: usize = 32;

/// A result, a variable or an argument. It is a view for as long as it is one stretch of some other
/// text, and after that has a buffer of its own, which can grow at both ends.
pub struct Text<'i> {
    /// Without capacity while the text is `view`.
    buffer: Buffer<u8>,
    /// Where the text starts in `buffer`.
    start: usize,
    /// Empty while the text is in `buffer`.
    view: View<'i>,
}

impl<'i> Text<'i> {
    /// The empty text.
    #[inline]
    pub const fn empty() -> Self {
        Text::borrowed("")
    }

    /// `text`, without a copy.
    #[inline]
    pub const fn borrowed(text: &'i str) -> Self {
        Text { buffer: Buffer::new(), start: 0, view: View::borrowed(text) }
    }

    /// An empty text for the result of a host's call on `input`. That has to be copied in the end, so
    /// a view would gain nothing, and a short one is put together quickest in a buffer.
    #[inline]
    pub(super) fn for_result(input: &str) -> Result<Self, Error> {
        let room = input.len().min(BLOCK) + BLOCK;
        Ok(Text { buffer: Buffer::with_room(room)?, start: 0, view: View::EMPTY })
    }

    #[inline]
    fn len(&self) -> usize {
        self.buffer.len() - self.start + self.view.len()
    }

    #[inline]
    pub(super) fn bytes(&self) -> &[u8] {
        if self.buffer.is_empty() { &self.view } else { &self.buffer[self.start..] }
    }

    /// Appends a string of the program.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn push_str(&mut self, literal: &'static str) -> Result<(), Stop> {
        let buffer = self.buffer.within_capacity();
        if buffer.capacity() - buffer.len() >= literal.len() {
            buffer.extend_from_slice(literal.as_bytes());
            return Ok(());
        }
        self.push_view(&View::borrowed(literal), 0, literal.len())
    }

    /// Appends a stretch of `text`, which is the run's current input.
    #[inline]
    pub fn push_input(
        &mut self,
        run: &Run<'i>,
        text: &[u8],
        (start, end): (usize, usize),
    ) -> Result<(), Stop> {
        let buffer = self.buffer.within_capacity();
        if end - start <= BLOCK
            && buffer.capacity() - buffer.len() >= BLOCK
            && let Some(block) = text.get(start..).and_then(<[u8]>::first_chunk::<BLOCK>)
        {
            let length = buffer.len() + (end - start);
            buffer.extend_from_slice(block);
            buffer.truncate(length);
            return Ok(());
        }
        self.push_view(&run.input, start, end)
    }

    /// [`Self::push_str`] as a call, for a program so large that its build time counts.
    #[inline(never)]
    pub fn copy_str(&mut self, literal: &'static str) -> Result<(), Stop> {
        self.push_str(literal)
    }

    /// [`Self::push_input`] as a call.
    #[inline(never)]
    pub fn copy_input(&mut self, run: &Run<'i>, stretch: (usize, usize)) -> Result<(), Stop> {
        self.push_input(run, &run.input, stretch)
    }

    #[inline(never)]
    fn push_view(&mut self, source: &View<'i>, start: usize, end: usize) -> Result<(), Stop> {
        if self.buffer.within_capacity().capacity() == 0 {
            if self.view.is_empty() {
                self.view = source.slice(start, end);
                return Ok(());
            }
            if start == end || self.view.extend(source, start, end) {
                return Ok(());
            }
        }
        self.push_bytes(&source[start..end])
    }

    #[inline]
    fn push_bytes(&mut self, bytes: &[u8]) -> Result<(), Stop> {
        if !self.view.is_empty() {
            self.own(bytes.len())?;
        }
        Ok(self.buffer.extend_from_slice(bytes)?)
    }

    /// Moves a view into a buffer, with room for `additional` bytes.
    fn own(&mut self, additional: usize) -> Result<(), Stop> {
        if !self.try_to_own() {
            self.buffer.reserve(self.view.len() + additional + BLOCK)?;
            self.buffer.extend_from_slice(&self.view)?;
            self.view = View::EMPTY;
        }
        Ok(())
    }

    /// Tries to make the buffer behind its view its own, and says whether it could.
    fn reclaim(&mut self) -> bool {
        let Some((buffer, start)) = self.view.reclaim() else { return false };
        self.buffer = buffer;
        self.start = start;
        true
    }

    /// Whether it has a buffer of its own, after taking over one if it can.
    #[inline]
    fn try_to_own(&mut self) -> bool {
        !self.buffer.is_empty() || self.reclaim()
    }

    /// Appends a variable at its last use. Only the shorter of the two texts is copied, so building
    /// a text at either end takes linear time.
    pub fn append(&mut self, mut other: Self) -> Result<(), Stop> {
        if self.len() == 0 {
            *self = other;
        } else if other.len() > self.len().max(BLOCK) && other.try_to_own() {
            other.prepend(self.bytes())?;
            *self = other;
        } else if other.buffer.is_empty() {
            self.push_view(&other.view, 0, other.len())?;
        } else {
            self.push_bytes(other.bytes())?;
        }
        Ok(())
    }

    /// Appends a variable that is used again.
    pub fn append_copy(&mut self, other: &mut Self) -> Result<(), Stop> {
        if self.len() == 0 {
            *self = other.share();
            Ok(())
        } else {
            self.push_bytes(other.bytes())
        }
    }

    fn prepend(&mut self, bytes: &[u8]) -> Result<(), Stop> {
        if self.start < bytes.len() {
            let end = self.buffer.len();
            // Room in proportion to the text keeps many short prefixes linear in all.
            let shift = bytes.len() + self.len() / 2;
            self.buffer.resize(end + shift, 0)?;
            self.buffer.copy_within(self.start..end, self.start + shift);
            self.start += shift;
        }
        self.start -= bytes.len();
        self.buffer[self.start..][..bytes.len()].copy_from_slice(bytes);
        Ok(())
    }

    /// The places for the variables that the parts of a long parser share.
    pub fn frame(size: usize) -> Result<Buffer<Self>, Stop> {
        let mut frame = Buffer::new();
        frame.reserve(size)?;
        frame.within_capacity().resize_with(size, Text::empty);
        Ok(frame)
    }

    /// The text, which leaves this one empty.
    pub fn take(&mut self) -> Self {
        std::mem::replace(self, Text::empty())
    }

    /// The same text, without a copy.
    pub fn share(&mut self) -> Self {
        self.view = self.take().into_view();
        Text { buffer: Buffer::new(), start: 0, view: self.view.clone() }
    }

    #[inline]
    pub(super) fn into_view(self) -> View<'i> {
        if self.buffer.is_empty() { self.view } else { View::shared(self.buffer, self.start) }
    }

    /// The bytes, no longer charged to the memory budget.
    #[inline]
    pub(super) fn into_vec(self) -> Vec<u8> {
        if self.buffer.is_empty() {
            return self.view.to_vec();
        }
        let mut bytes = self.buffer.into_vec();
        if self.start > 0 {
            bytes.drain(..self.start);
        }
        bytes
    }
}

impl<'i> From<&'i str> for Text<'i> {
    fn from(text: &'i str) -> Self {
        Text::borrowed(text)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Options;

    /// A text, and what it should hold.
    struct Twins<'i> {
        text: Text<'i>,
        plain: Vec<u8>,
    }

    #[test]
    fn every_operation_agrees_with_a_plain_vector() {
        let input = "abcdefghijklmnopqrstuvwxyz0123456789".repeat(4);
        let run = Run::new(&input, &Options::new(), None);
        let mut random = fastrand::Rng::with_seed(1);
        let mut pool: Vec<Twins<'_>> = Vec::new();
        for _ in 0..50_000 {
            pool.resize_with(4, || Twins { text: Text::empty(), plain: Vec::new() });
            let mut other = pool.swap_remove(random.usize(..4));
            let Twins { text, plain } = &mut pool[random.usize(..3)];
            let start = random.usize(..4) * 20;
            let end = start + [0, 1, 20, 40][random.usize(..4)];
            match random.usize(..5) {
                0 => {
                    text.push_str("xy").unwrap();
                    plain.extend(b"xy");
                }
                1 => {
                    text.append(other.text).unwrap();
                    plain.extend(other.plain);
                }
                2 if plain.len() < 500 => {
                    text.append_copy(&mut other.text).unwrap();
                    plain.extend(&other.plain);
                    pool.push(other);
                }
                _ => {
                    text.push_input(&run, input.as_bytes(), (start, end)).unwrap();
                    plain.extend(input[start..end].bytes());
                    pool.push(other);
                }
            }
            assert!(pool.iter().all(|twins| twins.text.bytes() == twins.plain));
            pool.retain(|twins| twins.plain.len() < 2000);
        }
    }
}
