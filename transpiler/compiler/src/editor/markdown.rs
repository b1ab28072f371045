//! A program's text within Markdown, where it has to stay text.

use crate::excerpt::{excerpt, fence, shortened};
use crate::source::{Sources, Span};

// These only keep a hover small.
const MOST_LINES: usize = 12;
const MOST_COLUMNS: usize = 100;
const MOST_PLACES: usize = 8;

/// The start of `text`, as code within a line.
pub(crate) fn code(text: &str) -> String {
    let shown = excerpt(text, MOST_COLUMNS);
    if !shown.contains('`') {
        return ["`", &shown, "`"].concat();
    }
    let fence = fence(&shown, 2);
    format!("{fence} {shown} {fence}")
}

/// The first lines of `text`, as a block of code in `language`.
pub(crate) fn block(text: &str, language: &str) -> String {
    // A line may be as long as the program.
    let start = shortened(text, MOST_LINES * MOST_COLUMNS);
    let mut lines: Vec<String> = start.lines().map(|line| shortened(line, MOST_COLUMNS)).collect();
    if lines.len() > MOST_LINES {
        lines.truncate(MOST_LINES);
        lines.push("...".into());
    }
    let shown = lines.join("\n");
    let fence = fence(&shown, 3);
    format!("{fence}{language}\n{shown}\n{fence}")
}

/// A list with the line and the text of each of the first `places`.
pub(crate) fn places(places: &[Span], sources: &Sources) -> String {
    let mut items = Vec::new();
    for &place in places.iter().take(MOST_PLACES) {
        let start = shortened(sources.text(place), MOST_COLUMNS);
        let words: Vec<&str> = start.split('\n').map(str::trim).collect();
        items.push(format!("- line {}: {}", sources.line(place), code(&words.join(" "))));
    }
    if places.len() > MOST_PLACES {
        items.push(format!("- and {} more", places.len() - MOST_PLACES));
    }
    items.join("\n")
}

/// Those of `parts` that are not empty, as paragraphs.
pub(crate) fn paragraphs<const N: usize>(parts: [&str; N]) -> String {
    parts.into_iter().filter(|part| !part.is_empty()).collect::<Vec<_>>().join("\n\n")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn backticks_in_a_program_do_not_end_its_code() {
        assert_eq!(code("a*"), "`a*`");
        assert_eq!(code("`+"), "`` `+ ``");
        assert_eq!(block("````a", "retype"), "`````retype\n````a\n`````");
    }
}
