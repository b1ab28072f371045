//! Characters that a word processor or a web page puts in place of plain ones. They cause errors
//! that make no sense to the eye, so every error near one names it.

use crate::source::File;
use std::ops::Range;

pub(super) fn note(file: &File, marked: Range<usize>) -> Option<String> {
    let line = file.line_range(marked.start);
    let next = file.text[marked.end..].chars().next().map_or(0, char::len_utf8);
    // A wrong quote takes effect later in its line; an odd space matters only where it stands.
    let (character, what, plain) = (file.text[line].chars().find_map(quote))
        .or_else(|| file.text[marked.start..marked.end + next].chars().find_map(space))?;
    let code = u32::from(character);
    Some(format!("there is {what} (U+{code:04X}) here, which is not the same as {plain}"))
}

type Lookalike = (char, &'static str, &'static str);

fn quote(character: char) -> Option<Lookalike> {
    let plain = match character {
        '“' | '”' | '„' => "a plain `\"`",
        '‘' | '’' | '‚' => "a plain `'`",
        _ => return None,
    };
    Some((character, "a typographic quote", plain))
}

fn space(character: char) -> Option<Lookalike> {
    let what = match character {
        '\u{a0}' | '\u{2007}' | '\u{202f}' => "a no-break space",
        '\u{200b}' | '\u{2060}' | '\u{feff}' => "a zero-width space",
        _ => return None,
    };
    Some((character, what, "a plain space"))
}
