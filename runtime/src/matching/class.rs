//! Characters beyond ASCII, which matchers leave to a slower path.

/// A set of characters: from the first to the second, from the third to the fourth, and so on.
pub struct Class(pub &'static [char]);

impl Class {
    /// Whether the character at `at` is in the set.
    pub fn has(&self, text: &[u8], at: usize) -> bool {
        let character = char_at(text, at);
        let index = self.0.partition_point(|&bound| bound < character);
        index % 2 == 1 || self.0.get(index) == Some(&character)
    }

    /// The end of the run from `at` of characters that are in the set, or that `skip_ascii` crosses.
    #[inline]
    pub fn skip(&self, text: &[u8], mut at: usize, skip_ascii: impl Fn(usize) -> usize) -> usize {
        loop {
            at = skip_ascii(at);
            if text.get(at).is_none_or(u8::is_ascii) || !self.has(text, at) {
                return at;
            }
            at += width(text, at);
        }
    }

    /// [`Self::has`] for an ASCII character, whose ranges come first.
    #[inline]
    pub(crate) fn has_ascii(&self, byte: u8) -> bool {
        let character = char::from(byte);
        let range = self.0.as_chunks().0.iter().find(|&&[_, last]| character <= last);
        range.is_some_and(|&[first, _]| first <= character)
    }
}

/// The length of the character at `at`.
#[inline]
pub fn width(text: &[u8], at: usize) -> usize {
    (text[at].leading_ones() as usize).max(1)
}

/// The character at `at`.
#[inline]
pub fn char_at(text: &[u8], at: usize) -> char {
    let tail = |index: usize| u32::from(text[at + index] & 0x3f);
    let code = match u32::from(text[at]) {
        lead @ ..0x80 => lead,
        lead @ 0x80..0xe0 => (lead & 0x1f) << 6 | tail(1),
        lead @ 0xe0..0xf0 => (lead & 0x0f) << 12 | tail(1) << 6 | tail(2),
        lead => (lead & 0x07) << 18 | tail(1) << 12 | tail(2) << 6 | tail(3),
    };
    // Every text comes from a `str` or from checked input, so its code is that of a character.
    // `unwrap_or` only spares a hot path the code of a panic.
    char::from_u32(code).unwrap_or(char::REPLACEMENT_CHARACTER)
}

/// The character that ends at `at`, which is not the start of the text.
#[inline]
pub fn char_before(text: &[u8], at: usize) -> char {
    let mut start = at - 1;
    while is_continuation(text[start]) {
        start -= 1;
    }
    char_at(text, start)
}

/// The start of the character that ends at `at`, or `None` at the start of the text.
#[inline]
pub(crate) fn start_before(text: &[u8], at: usize) -> Option<usize> {
    text[..at].iter().rposition(|&byte| !is_continuation(byte))
}

/// Whether a character starts at `at`, or the text ends there.
#[inline]
pub(crate) fn is_boundary(text: &[u8], at: usize) -> bool {
    text.get(at).is_none_or(|&byte| !is_continuation(byte))
}

#[inline]
fn is_continuation(byte: u8) -> bool {
    byte & 0xc0 == 0x80
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn decoding_agrees_with_the_standard_library() {
        let text = "a\u{7f}\u{80}é\u{7ff}\u{800}東\u{ffff}😀\u{10ffff}";
        for (at, character) in text.char_indices() {
            assert_eq!(char_at(text.as_bytes(), at), character);
            assert_eq!(width(text.as_bytes(), at), character.len_utf8());
            assert_eq!(char_before(text.as_bytes(), at + character.len_utf8()), character);
        }
    }

    #[test]
    fn a_class_holds_both_ends_of_each_range() {
        let class = Class(&['b', 'd', 'f', 'f', 'h', 'i']);
        let held = ('a'..='j').filter(|&letter| class.has(&[letter as u8], 0));
        assert_eq!(String::from_iter(held), "bcdfhi");
        assert!((0..0x80).all(|byte| class.has_ascii(byte) == class.has(&[byte], 0)));
    }
}
