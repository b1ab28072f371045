//! Concatenation.

use super::{Str, Stretch};
use crate::Error;
use crate::limits::{Buffer, memory};

/// Room for fewer bytes than this would not be worth the next copy.
const LEAST_ROOM: usize = 16;

#[inline]
pub(crate) fn joined_length(parts: &[Str<'_>]) -> Result<usize, Error> {
    let length = parts.iter().try_fold(0usize, |sum, part| sum.checked_add(part.len()));
    length.ok_or_else(memory::limit_reached)
}

/// `parts`, one after the other. The longest is extended in place where that is possible.
/// There has to be a part.
#[inline]
pub(crate) fn join(parts: &[Str<'_>]) -> Result<Stretch, Error> {
    let length = joined_length(parts)?;
    let mut longest = 0;
    for (index, part) in parts.iter().enumerate() {
        if part.len() > parts[longest].len() {
            longest = index;
        }
    }
    let middle = parts[longest];
    let before = joined_length(&parts[..longest])?;
    let after = length - before - middle.len();
    if let Some(Stretch { store, range }) = middle.share()
        && store.has_room(&range, before, after)
    {
        for part in parts[..longest].iter().rev() {
            store.prepend(part.bytes());
        }
        for part in &parts[longest + 1..] {
            store.append(part.bytes());
        }
        return Ok(Stretch { store, range: range.start - before..range.end + after });
    }
    // A string that is mostly one part may be an accumulator, and will then grow again.
    let may_grow = middle.len() > length / 2;
    let room = if may_grow { (length / 2).max(LEAST_ROOM).min(memory::left() / 8) } else { 0 };
    let grows_at_front = before > 0 || middle.store.is_some_and(|store| store.grows_at_front);
    copy(parts, length, if grows_at_front { room } else { 0 }, room)
}

fn copy(
    parts: &[Str<'_>],
    length: usize,
    room_before: usize,
    room_after: usize,
) -> Result<Stretch, Error> {
    let mut buffer = Buffer::new();
    buffer.reserve(length.saturating_add(room_before + room_after))?;
    buffer.resize(room_before, 0)?;
    for part in parts {
        buffer.extend_from_slice(part.bytes())?;
    }
    Ok(Stretch::after_room(buffer, room_before))
}

#[cfg(test)]
mod tests {
    use super::*;
    use std::rc::Rc;

    fn stretch(text: &str) -> Stretch {
        join(&[Str::new(text)]).unwrap()
    }

    #[test]
    fn growing_a_string_changes_no_other() {
        let mut random = fastrand::Rng::with_seed(1);
        let digits = "0123456789".repeat(4);
        let mut pool = vec![(stretch(&digits), digits.into_bytes())];
        for _ in 0..3000 {
            let parts = [(); 3].map(|()| {
                let bytes = pool[random.usize(pool.len().saturating_sub(4)..pool.len())].0.view();
                let keep = if random.bool() { 200 } else { random.usize(..4) }.min(bytes.len());
                if random.bool() { bytes.cut(keep).0 } else { bytes.cut(bytes.len() - keep).1 }
            });
            let joined = (join(&parts).unwrap(), parts.map(Str::bytes).concat());
            pool.extend((joined.1.len() > 20).then_some(joined));
        }
        assert!(pool.iter().all(|(text, expected)| text.view().bytes() == expected));
    }

    #[test]
    fn growing_at_either_end_seldom_copies() {
        let mut text = stretch(&"x".repeat(100));
        let mut copies = 0;
        for round in 0..100_000 {
            let mut parts = [text.view(), Str::new("y")];
            if round % 3 == 0 {
                parts.reverse();
            }
            let grown = join(&parts).unwrap();
            copies += usize::from(!Rc::ptr_eq(&text.store, &grown.store));
            text = grown;
        }
        assert!(copies < 30, "{copies}");
    }

    #[test]
    fn a_queue_does_not_keep_what_has_left_it() {
        let mut queue = stretch("abc");
        for _ in 0..10_000 {
            let (first, rest) = queue.view().cut(1);
            queue = join(&[rest, first]).unwrap();
        }
        assert_eq!(queue.view().bytes(), b"bca");
        assert!(queue.store.used().len() < 2 * LEAST_ROOM);
    }
}
