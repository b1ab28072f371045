//! Characters that a word processor or a web page puts in place of plain ones. They cause errors
//! that make no sense to the eye, so every error near one names it.

use super::Edit;
use crate::source::File;
use std::ops::Range;

pub(super) struct Found {
    pub(super) note: String,
    /// It puts the plain character in its place.
    pub(super) edit: Edit,
}

pub(super) fn near(file: &File, marked: Range<usize>) -> Option<Found> {
    let line = file.line_range(marked.start);
    let next = file.text[marked.end..].chars().next().map_or(0, char::len_utf8);
    // A wrong quote takes effect later in its line; an odd space matters only where it stands.
    first_in(file, line, quote).or_else(|| first_in(file, marked.start..marked.end + next, space))
}

fn first_in(file: &File, range: Range<usize>, kind: fn(char) -> Option<Kind>) -> Option<Found> {
    for (offset, character) in file.text[range.clone()].char_indices() {
        let Some(Kind { what, plain }) = kind(character) else { continue };
        let code = u32::from(character);
        let meant = if plain == " " { "space".into() } else { format!("`{plain}`") };
        let note = format!(
            "there is {what} (U+{code:04X}) here, which is not the same as a plain {meant}"
        );
        let start = range.start + offset;
        return Some(Found {
            note,
            edit: Edit::new(file.span(start..start + character.len_utf8()), plain),
        });
    }
    None
}

struct Kind {
    what: &'static str,
    plain: &'static str,
}

fn quote(character: char) -> Option<Kind> {
    let plain = match character {
        '“' | '”' | '„' => "\"",
        '‘' | '’' | '‚' => "'",
        _ => return None,
    };
    Some(Kind { what: "a typographic quote", plain })
}

fn space(character: char) -> Option<Kind> {
    let what = match character {
        '\u{a0}' | '\u{2007}' | '\u{202f}' => "a no-break space",
        '\u{200b}' | '\u{2060}' | '\u{feff}' => "a zero-width space",
        _ => return None,
    };
    Some(Kind { what, plain: " " })
}
