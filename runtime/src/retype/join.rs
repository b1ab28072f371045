//! Concatenation.

use super::text::SHORT;
use super::{Result, Str, Text};
use crate::limits::{Buffer, memory};

/// `parts`, one after the other. The longest is extended in place where that is possible.
pub fn join(parts: &[Str<'_>]) -> Result {
    let (mut length, mut longest, mut before) = (0usize, 0, 0);
    for (index, part) in parts.iter().enumerate() {
        if part.len() > parts[longest].len() {
            (longest, before) = (index, length);
        }
        length = length.checked_add(part.len()).ok_or_else(memory::limit_reached)?;
    }
    if length <= SHORT {
        return Ok(Text::short(parts));
    }
    let middle = parts[longest];
    let after = length - before - middle.len();
    if let Some(store) = middle.store {
        let range = store.range_of(middle.bytes());
        if store.has_room(&range, before, after) {
            parts[..longest].iter().rev().for_each(|part| store.prepend(part.bytes()));
            parts[longest + 1..].iter().for_each(|part| store.append(part.bytes()));
            return Ok(Text::shared(store, range.start - before..range.end + after));
        }
    }
    // A string that is mostly one part may be an accumulator, and will then grow again.
    let room = if middle.len() > length / 2 { (length / 2).min(memory::left() / 8) } else { 0 };
    let grows_at_front = before > 0 || middle.store.is_some_and(|store| store.grows_at_front);
    copy(parts, length, if grows_at_front { room } else { 0 }, room)
}

fn copy(parts: &[Str<'_>], length: usize, room_before: usize, room_after: usize) -> Result {
    let mut buffer = Buffer::new();
    buffer.reserve(length.saturating_add(room_before + room_after))?;
    buffer.resize(room_before, 0)?;
    for part in parts {
        buffer.extend_from_slice(part.bytes())?;
    }
    Ok(Text::adopt(buffer, room_before))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn growing_a_string_changes_no_other() {
        let mut random = fastrand::Rng::with_seed(1);
        let mut pool = vec![(Str::new("0123456789").repeat(4).unwrap(), b"0123456789".repeat(4))];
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
        let (mut text, mut copies) = (Str::new("x").repeat(100).unwrap(), 0);
        for round in 0..100_000 {
            let (old, new) = (text.view(), Str::new("y"));
            let grown = join(&if round % 3 == 0 { [new, old] } else { [old, new] }).unwrap();
            let stores = [old, grown.view()].map(|text| std::rc::Rc::as_ptr(text.store.unwrap()));
            copies += usize::from(stores[0] != stores[1]);
            text = grown;
        }
        assert!(copies < 30, "{copies}");
    }
}
